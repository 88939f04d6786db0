#include "vh-study-error.h"

GQuark
vh_study_error_quark (void)
{
  return g_quark_from_static_string ("vh-study-error-quark");
}
