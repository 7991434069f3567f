/* What the files shared with the host expect. A work-item is one lane, so a vector is one number.
 * source.c defines the names in capitals that no file here does. */

/* As on the processor, only mul_add() may fuse. */
#pragma OPENCL FP_CONTRACT OFF

typedef uchar guint8;
typedef int gint32;
typedef uint guint32;
typedef ulong guint64;

#define INLINE static inline
#define UNROLLED

#if SINGLE
typedef float Reals;
typedef uint Words;
#define words_of as_uint
#define reals_of as_float
#else
#ifdef cl_khr_fp64
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#endif
typedef double Reals;
typedef ulong Words;
#define words_of as_ulong
#define reals_of as_double
#endif

typedef Words Word;
typedef long Mask;
typedef int Ints;
typedef uint Unsigneds;
typedef constant Reals *Numbers;

#define splat(value) ((Reals)(value))
#define splat_int(value) (value)
#define least min
#define magnitude fabs
#define root sqrt

INLINE Reals mul_add(Reals a, Reals b, Reals c) {
  return FUSED ? fma(a, b, c) : a * b + c;
}

INLINE Reals choose(Mask mask, Reals yes, Reals no) {
  return mask ? yes : no;
}

INLINE Reals at_most(Reals value, Reals cap) {
  return value < cap ? value : cap;
}
