/* The larger members of a study's JSON. Each reader records its faults in the VhJsonReader. */
#pragma once

#include "vh-json-reader.h"
#include "vh-json-writer.h"
#include "vh-study.h"

/* Writes the members of the scenario's object. */
void vh_scenario_json_write (const VhScenario *scenario, VhJsonWriter *writer);
/* The typed "equation", whose parameters are the keys of the object under `values_key`. */
VhModel *vh_equation_json_read (VhJsonReader *reader, const char *values_key, GError **error);
/* NULL only after a fault. */
VhScenario *vh_scenario_json_read (VhJsonReader *reader);

/* The member "data", which is absent without observations. */
void vh_data_json_write (const VhStudy *study, VhJsonWriter *writer);
/* A copy of the study with what the member holds. */
VhStudy *vh_data_json_read (const VhStudy *study, VhJsonReader *reader);

/* An array of two numbers. The reader gives the fallback unless they are there, and ascend. */
void vh_interval_json_write (VhInterval span, VhJsonWriter *writer, const char *key);
/* An object with a member for each state. */
void vh_states_json_write (const VhModel *model, const double *states, VhJsonWriter *writer,
                           const char *key);
VhInterval vh_interval_json_read (VhJsonReader *reader, const char *key, VhInterval fallback);
