/* Adds a zlib-compressed study to a figure, and reads it back: in a PNG as an iTXt chunk (see
 * the PNG specification, ISO/IEC 15948), in an SVG as a metadata element in Base64. */
#include "vh-embed.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "file/vh-study-file.h"
#include "vh-export-size.h"

#define KEYWORD "verhulst-study"
#define MAX_STUDY_SIZE ((gsize) VH_STUDY_MAX_MEGABYTES << 20)
#define SNIFFED_SIZE 1024

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define SIGNATURE_SIZE 8
/* A chunk has a length and a type before its data, and a checksum after. */
#define CHUNK_OVERHEAD 12
#define IHDR_SIZE 13
#define HEADER_END (SIGNATURE_SIZE + CHUNK_OVERHEAD + IHDR_SIZE)
#define INCHES_PER_METRE (1000 / 25.4)
/* PNG's CRC-32, with its bits reversed. */
#define CRC32_POLYNOMIAL 0xedb88320

/* An iTXt chunk up to its text: the keyword, "compressed, by zlib", and no language. */
static const guint8 study_prefix[] = KEYWORD "\0\1\0\0";

/* NULL if the input is damaged, or the output passes the limit. */
static GBytes *
convert (GConverter *converter, const guint8 *input, gsize size)
{
  g_autoptr (GByteArray) output = g_byte_array_new ();
  GConverterResult result = G_CONVERTER_CONVERTED;

  while (result != G_CONVERTER_FINISHED)
    {
      guint8 buffer[1 << 14];
      gsize n_read;
      gsize n_written;

      result = g_converter_convert (converter, input, size, buffer, sizeof buffer,
                                    G_CONVERTER_INPUT_AT_END, &n_read, &n_written, NULL);
      if (result == G_CONVERTER_ERROR || output->len + n_written > MAX_STUDY_SIZE)
        return NULL;
      g_byte_array_append (output, buffer, n_written);
      input += n_read;
      size -= n_read;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&output));
}

static GBytes *
compress (GBytes *text)
{
  g_autoptr (GZlibCompressor) compressor =
      g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);

  return convert (G_CONVERTER (compressor), g_bytes_get_data (text, NULL), g_bytes_get_size (text));
}

static GBytes *
decompress (const guint8 *data, gsize size, GError **error)
{
  g_autoptr (GZlibDecompressor) decompressor =
      g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  GBytes *text = size > 0 ? convert (G_CONVERTER (decompressor), data, size) : NULL;

  if (text == NULL)
    g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_FORMAT,
                         _ ("The study in this figure is damaged or too large."));
  return text;
}

static guint32
compute_crc32 (const guint8 *data, gsize size)
{
  guint32 sum = G_MAXUINT32;

  for (gsize i = 0; i < size; i++)
    {
      sum ^= data[i];
      for (int bit = 0; bit < 8; bit++)
        sum = sum >> 1 ^ (sum & 1 ? CRC32_POLYNOMIAL : 0);
    }
  return ~sum;
}

static void
append_word (GByteArray *file, guint32 word)
{
  word = GUINT32_TO_BE (word);
  g_byte_array_append (file, (const guint8 *) &word, sizeof word);
}

static void
append_chunk (GByteArray *file, const char *type, const GByteArray *data)
{
  append_word (file, data->len);

  guint start = file->len;
  g_byte_array_append (file, (const guint8 *) type, 4);
  g_byte_array_append (file, data->data, data->len);
  append_word (file, compute_crc32 (file->data + start, file->len - start));
}

GBytes *
vh_embed_in_png (GBytes *png, double dpi, GBytes *study)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (png, &size);
  GByteArray *file = g_byte_array_new ();
  g_autoptr (GByteArray) chunk = g_byte_array_new ();
  g_autoptr (GBytes) packed = study != NULL ? compress (study) : NULL;
  const guint8 per_metre = 1;

  g_byte_array_append (file, data, HEADER_END);
  append_word (chunk, (guint32) lround (dpi * INCHES_PER_METRE));
  append_word (chunk, (guint32) lround (dpi * INCHES_PER_METRE));
  append_chunk (file, "pHYs", g_byte_array_append (chunk, &per_metre, 1));
  if (packed != NULL)
    {
      g_byte_array_set_size (chunk, 0);
      g_byte_array_append (chunk, study_prefix, sizeof study_prefix);
      append_chunk (
          file, "iTXt",
          g_byte_array_append (chunk, g_bytes_get_data (packed, NULL), g_bytes_get_size (packed)));
    }
  g_byte_array_append (file, data + HEADER_END, size - HEADER_END);
  return g_byte_array_free_to_bytes (file);
}

static void
append_element (GString *file, const char *name, const char *text)
{
  if (text == NULL || text[0] == '\0')
    return;

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  /* XML allows no control characters, even escaped, nor U+FFFE and U+FFFF. */
  for (char *c = valid; *c != '\0'; c++)
    *c = g_ascii_iscntrl (*c) ? ' ' : *c;
  for (char *c = valid; *c != '\0'; c = g_utf8_next_char (c))
    if (g_utf8_get_char (c) == 0xfffe || g_utf8_get_char (c) == 0xffff)
      memset (c, ' ', (gsize) (g_utf8_next_char (c) - c));
  g_autofree char *element = g_markup_printf_escaped ("\n<%s>%s</%s>", name, valid, name);
  g_string_append (file, element);
}

GBytes *
vh_embed_in_svg (GBytes *svg, const char *title, const char *description, GBytes *study)
{
  gsize size;
  const char *text = g_bytes_get_data (svg, &size);
  gsize head = strchr (g_strstr_len (text, size, "<svg"), '>') + 1 - text;
  GString *file = g_string_new_len (text, head);
  g_autoptr (GBytes) packed = study != NULL ? compress (study) : NULL;

  append_element (file, "title", title);
  append_element (file, "desc", description);
  if (packed != NULL)
    {
      g_autofree char *encoded =
          g_base64_encode (g_bytes_get_data (packed, NULL), g_bytes_get_size (packed));

      g_string_append_printf (file, "\n<metadata id=\"" KEYWORD "\">%s</metadata>", encoded);
    }
  return g_string_free_to_bytes (g_string_append_len (file, text + head, size - head));
}

static gboolean
is_png (const guint8 *data, gsize size)
{
  return size >= SIGNATURE_SIZE && memcmp (data, PNG_SIGNATURE, SIGNATURE_SIZE) == 0;
}

static gboolean
is_figure (GBytes *file)
{
  gsize size;
  const char *text = g_bytes_get_data (file, &size);

  return is_png ((const guint8 *) text, size)
         || (size > 0 && text[0] == '<'
             && g_strstr_len (text, MIN (size, SNIFFED_SIZE), "<svg") != NULL);
}

static GBytes *
refuse (GError **error)
{
  g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_NO_STUDY,
                       _ ("This picture carries no study. Only a figure that was exported with its "
                          "study included can be opened."));
  return NULL;
}

static GBytes *
extract_from_png (const guint8 *data, gsize size, GError **error)
{
  for (gsize at = SIGNATURE_SIZE; size - at >= CHUNK_OVERHEAD;)
    {
      guint32 word;

      memcpy (&word, data + at, sizeof word);
      gsize length = MIN (GUINT32_FROM_BE (word), size - at - CHUNK_OVERHEAD);
      const guint8 *content = data + at + 8;
      if (memcmp (content - 4, "iTXt", 4) == 0 && length >= sizeof study_prefix
          && memcmp (content, study_prefix, sizeof study_prefix) == 0)
        return decompress (content + sizeof study_prefix, length - sizeof study_prefix, error);
      at += length + CHUNK_OVERHEAD;
    }
  return refuse (error);
}

static GBytes *
extract_from_svg (const char *text, gsize size, GError **error)
{
  const char *id = g_strstr_len (text, size, "id=\"" KEYWORD "\"");
  const char *start = id != NULL ? memchr (id, '>', text + size - id) : NULL;

  if (start == NULL)
    return refuse (error);
  start++;

  const char *end = memchr (start, '<', text + size - start);
  g_autofree char *encoded = g_strndup (start, (end != NULL ? end : text + size) - start);
  gsize packed_size;
  g_autofree guint8 *packed = g_base64_decode (encoded, &packed_size);
  return decompress (packed, packed_size, error);
}

GBytes *
vh_embed_extract_study (GBytes *file, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (file, &size);

  if (!is_figure (file))
    return refuse (error);
  return is_png (data, size) ? extract_from_png (data, size, error)
                             : extract_from_svg ((const char *) data, size, error);
}
