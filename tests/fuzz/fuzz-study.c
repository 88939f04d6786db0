/* Any bytes are refused with a reason, or make a study that survives being saved and reopened.
 * Seed it with data/examples and tests/study/fixtures. */
#include <gsl/gsl_errno.h>
#include <stdint.h>
#include <string.h>

#include "file/vh-study-json.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GError) error = NULL;

  gsl_set_error_handler_off ();
  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);

  g_autoptr (VhStudy) study = vh_study_from_json ((const char *) data, size, &error);
  if (study == NULL)
    {
      g_assert (error->domain == VH_STUDY_ERROR && g_utf8_validate (error->message, -1, NULL));
      return 0;
    }

  g_autofree char *saved = vh_study_to_json (study);
  g_autoptr (VhStudy) reopened = vh_study_from_json (saved, strlen (saved), &error);
  g_assert_no_error (error);

  g_autofree char *saved_again = vh_study_to_json (reopened);
  g_assert_cmpstr (saved_again, ==, saved);
  return 0;
}
