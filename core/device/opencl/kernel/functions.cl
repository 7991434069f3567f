/* The functions of elementary.h in single precision, by the driver's own. None squares its
 * argument, which would overflow a float far too soon. */

INLINE Complex complex_exp(Complex z) {
  const float length = exp(z.re);
  return (Complex){length * cos(z.im), length * sin(z.im)};
}

INLINE Complex complex_sin(Complex z) {
  return (Complex){sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im)};
}

INLINE Complex complex_cos(Complex z) {
  return (Complex){cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im)};
}

INLINE Complex real_sin(Complex z) {
  return (Complex){sin(z.re), 0};
}

INLINE Complex real_cos(Complex z) {
  return (Complex){cos(z.re), 0};
}

INLINE Complex complex_tan(Complex z) {
  const float y = clamp(z.im, -30.0F, 30.0F);
  const float scale = 1 / norm((Complex){cos(z.re), sinh(y)});
  return (Complex){sin(z.re) * cos(z.re) * scale, sinh(y) * cosh(y) * scale};
}

/* Adding 0 turns −0 into 0, so that the negative real axis has π. */
INLINE Complex complex_log(Complex z) {
  return (Complex){log(hypot(z.re, z.im)), atan2(z.im + 0, z.re + 0)};
}

INLINE Complex complex_log_of_base(Complex z) {
  const Complex logarithm = complex_log(z);
  return (Complex){logarithm.re < -1e20F ? -1e20F : logarithm.re, logarithm.im};
}

INLINE Complex complex_sqrt(Complex z) {
  const float greater = sqrt((hypot(z.re, z.im) + fabs(z.re)) * 0.5F);
  const float lesser = greater == 0 ? 0 : fabs(z.im) / (greater + greater);
  const float im = z.re < 0 ? greater : lesser;
  return (Complex){z.re < 0 ? lesser : greater, z.im < 0 ? -im : im};
}

INLINE Complex complex_invert(Complex z) {
  const float scale = 1 / hypot(z.re, z.im);
  return (Complex){z.re * scale * scale, -z.im * scale * scale};
}

INLINE Complex complex_modulus(Complex z) {
  return (Complex){hypot(z.re, z.im), 0};
}
