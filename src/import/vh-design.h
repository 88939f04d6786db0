/* An experiment's design: labels for its series, from a plate map or a list of wells or names. */
#pragma once

#include <gio/gio.h>

#include "vh-dataset.h"

typedef struct VhDesign VhDesign;

/* Delimited text or a workbook, of which every sheet that holds a design is read. Errors are those
 * of vh-import-error.h, or of GIO. */
VhDesign *vh_design_read_file (GFile *file, GError **error);
/* Also for pasted cells. */
VhDesign *vh_design_read_bytes (GBytes *bytes, GError **error);
void vh_design_free (VhDesign *self);

/* The dataset with the labels added, in place of those with the same key in any case. Fails if no
 * entry matches a series, or if two contradict each other. Unless NULL, `note` receives sentences
 * on what the user should know, or NULL. */
VhDataset *vh_design_apply (const VhDesign *self, const VhDataset *dataset, char **note,
                            GError **error);

/* Whether this is plainly a design, with wells and words, and holds no readings over time. A large
 * file is not looked at. */
gboolean vh_design_is_plate_map (GBytes *bytes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhDesign, vh_design_free)
