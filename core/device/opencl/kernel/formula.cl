/* One iteration of the formula. */

/* `first` is the place of the program's numbers. */
INLINE Complex number_at(const Scene *scene, int first, int instruction) {
  return (Complex){real_at(scene, first + 2 * instruction),
                   real_at(scene, first + 2 * instruction + 1)};
}

/* `p` is the rest of the orbit's state: the z before for a typed formula, or z's low part. */
INLINE Complex iterate(const Scene *scene, Complex z, const Sample *sample, Complex *p) {
  const Complex c = sample->c;
#if PAIRS
  return square_plus_in_pairs(z, p, c, sample->c_low);
#elif defined(INSTRUCTIONS)
  Complex slots[BB_SLOTS];
  slots[BB_SLOT_C] = c;
  slots[BB_SLOT_P] = *p;
  const int first = BB_CL_FORMULA;
  INSTRUCTIONS;
  *p = slots[BB_SLOT_P];
  return z;
#elif defined(DEGREE)
  polynomial_step(scene->numbers + BB_CL_FORMULA, DEGREE, CONJUGATE, &z, &c, 1);
  return z;
#else
  return square_plus(z, c);
#endif
}

#if STYLED
INLINE Complex plotted(const Scene *scene, Complex z, Complex c) {
  Complex slots[BB_SLOTS];
  slots[BB_SLOT_C] = c;
  const int first = BB_CL_FORMULA + PLOT_NUMBERS;
  PLOT_INSTRUCTIONS;
  return z;
}
#endif
