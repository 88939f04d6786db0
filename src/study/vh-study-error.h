/* What can go wrong with a study or its file. */
#pragma once

#include <glib.h>

#define VH_STUDY_ERROR (vh_study_error_quark ())

typedef enum
{
  VH_STUDY_ERROR_VALUE,   /* an edit that makes no sense */
  VH_STUDY_ERROR_LIMIT,   /* too much of something */
  VH_STUDY_ERROR_UNKNOWN, /* no such example */
  VH_STUDY_ERROR_DAMAGED, /* a file that breaks the format */
  VH_STUDY_ERROR_NEWER,   /* a file in a later format */
} VhStudyError;

GQuark vh_study_error_quark (void);
