#include "vh-analysis-type.h"

#include "scalar/vh-scalar.h"
#include "system/vh-system.h"

const VhAnalysisType *
vh_analysis_type_for_model (const VhModel *model)
{
  return vh_model_is_system (model) ? &vh_system_analysis_type : &vh_scalar_analysis_type;
}
