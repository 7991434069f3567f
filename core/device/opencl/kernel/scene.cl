/* What the kernel is told of the picture. What each step needs is passed by value, which takes
 * neither a register nor a load. NVIDIA's compiler would load it from a buffer again in every step,
 * where the load has to queue behind the additions to the counts. */

typedef struct {
  Reals numbers[BB_CL_PASSED];
} Passed;

typedef struct {
  BbClPlan plan;
  Passed passed;
  constant BbClTables *tables;
  constant Reals *numbers;
  global const BbClBox *boxes;
  global const int *guide;
  global const uint *places; /* of a source's tiles */
  global const ushort4 *weights;
} Scene;

/* `place` is BB_CL_X or more, and known to the compiler. */
INLINE Reals real_at(const Scene *scene, int place) {
  return place - BB_CL_X < BB_CL_PASSED ? scene->passed.numbers[place - BB_CL_X]
                                        : scene->numbers[place];
}

/* As row_of(). */
INLINE Row row_at(const Scene *scene, int place, int side) {
  const Reals ci = real_at(scene, place + 1), zi = real_at(scene, place + 3);
  return (Row){real_at(scene, place), side < 0 ? -ci : ci, real_at(scene, place + 2),
               side < 0 ? -zi : zi, real_at(scene, place + BB_CL_AXES)};
}

/* For pixel coordinates that are 1 too high. */
INLINE bool lies_within(Hit hit, Reals right, Reals bottom) {
  return (hit.x >= 1) & (hit.x < right) & (hit.y >= 1) & (hit.y < bottom);
}
