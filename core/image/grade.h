/* Contrast, saturation and highlights: what is done to all channels together. */
#pragma once

#include "settings/values.h"

typedef struct {
  float contrast, saturation, highlights;
} BbGrade;

static inline BbGrade bb_grade_of(const BbValues *values) {
  return (BbGrade){(float)values->contrast, (float)values->saturation, (float)values->highlights};
}

static inline gboolean bb_grades(BbGrade grade) {
  return grade.contrast != 1 || grade.saturation != 1 || grade.highlights != 0;
}

/* Grades display values in place. For ink they are counted down from white. */
void bb_grade_apply(BbGrade grade, float *restrict red, float *restrict green, float *restrict blue,
                    gsize count);
