/* Starts and axes for a typed model whose parameters have their defaults. The caller owns the
 * starts. */
#pragma once

#include "vh-system-likeness.h"

VhModelView vh_typed_view_for_equation (const VhModel *model);
VhModelView vh_typed_view_for_system (const VhModel *model, const VhLikeness *likeness);
