/* A model's equation, typeset to fit the width it is given. */
#pragma once

#include <gtk/gtk.h>

#include "vh-model.h"

#define VH_TYPE_EQUATION_VIEW (vh_equation_view_get_type ())
G_DECLARE_FINAL_TYPE (VhEquationView, vh_equation_view, VH, EQUATION_VIEW, GtkWidget)

void vh_equation_view_set_model (VhEquationView *self, const VhModel *model);
