#include "vh-row-list.h"

struct _VhRowList
{
  GObject parent_instance;

  guint length;
};

static GType
vh_row_list_get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
vh_row_list_get_n_items (GListModel *model)
{
  return VH_ROW_LIST (model)->length;
}

static gpointer
vh_row_list_get_item (GListModel *model, guint position)
{
  return position < VH_ROW_LIST (model)->length ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = vh_row_list_get_item_type;
  interface->get_n_items = vh_row_list_get_n_items;
  interface->get_item = vh_row_list_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (VhRowList, vh_row_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
vh_row_list_class_init (VhRowListClass *klass)
{
}

static void
vh_row_list_init (VhRowList *self)
{
}

VhRowList *
vh_row_list_new (void)
{
  return g_object_new (VH_TYPE_ROW_LIST, NULL);
}

void
vh_row_list_set_length (VhRowList *self, guint length)
{
  guint previous = self->length;
  guint kept = MIN (previous, length);

  self->length = length;
  if (length != previous)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, previous - kept, length - kept);
}
