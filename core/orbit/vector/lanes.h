/* Vectors as wide as this build's registers, and the few operations that C lacks for them.
 * All that differs between instruction sets, and between precisions, is in this file.
 * The build sets BB_SINGLE to 0 or 1, and BB_VARIANT to a name for the combination. */
#pragma once

#include <glib.h>
#include <string.h>

#if defined(__AVX512F__)
#define VECTOR_BYTES 64
#define X86(name) _mm512_##name
#elif defined(__AVX2__)
#define VECTOR_BYTES 32
#define X86(name) _mm256_##name
#elif defined(__x86_64__)
#define VECTOR_BYTES 16
#define X86(name) _mm_##name
#else
#define VECTOR_BYTES 16
#endif

#if defined(X86)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#if BB_SINGLE
typedef float Real;
typedef gint32 Bits;
typedef guint32 Word;
#define X86_REAL(name) X86(name##_ps)
#define NEON_REAL(name) name##_f32
#else
typedef double Real;
typedef gint64 Bits;
typedef guint64 Word;
#define X86_REAL(name) X86(name##_pd)
#define NEON_REAL(name) name##_f64
#endif

#if defined(__AVX2__) || defined(__aarch64__)
#define FUSED TRUE
#else
#define FUSED FALSE
#endif

#define VARIANT(name) G_PASTE(name##_, BB_VARIANT)

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZED
#endif

/* Unoptimised code, or a sanitizer's checks, would take minutes to compile if copied so often. */
#if !defined(__OPTIMIZE__) || defined(SANITIZED)
#define INLINE static inline
#define UNROLLED
#else
#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")
#endif

enum {
  LANES = VECTOR_BYTES / sizeof(Real),
  INT_LANES = VECTOR_BYTES / 4,
  REALS_PER_INTS = INT_LANES / LANES,
};

typedef Real Reals __attribute__((vector_size(VECTOR_BYTES)));
typedef Bits Mask __attribute__((vector_size(VECTOR_BYTES))); /* each lane 0 or −1 */
typedef Word Words __attribute__((vector_size(VECTOR_BYTES)));
typedef const double *Numbers; /* the settings' own, which splat() rounds */
typedef gint32 Ints __attribute__((vector_size(VECTOR_BYTES)));
typedef guint32 Unsigneds __attribute__((vector_size(VECTOR_BYTES)));

INLINE Reals load(const Real *from) {
  Reals vector;
  memcpy(&vector, from, sizeof vector);
  return vector;
}

INLINE void store(Real *to, Reals vector) {
  memcpy(to, &vector, sizeof vector);
}

INLINE Ints load_ints(const void *from) {
  Ints vector;
  memcpy(&vector, from, sizeof vector);
  return vector;
}

INLINE Reals splat(double value) {
  return (Real)value - (Reals){0};
}

/* a·b + c. The compiler must never fuse by itself: the escape test and the replay would differ. */
INLINE Reals mul_add(Reals a, Reals b, Reals c) {
#if defined(__AVX2__)
  return X86_REAL(fmadd)(a, b, c);
#elif defined(__aarch64__)
  return NEON_REAL(vfmaq)(c, a, b);
#else
  return a * b + c;
#endif
}

INLINE Words words_of(Reals value) {
  return (Words)value;
}

INLINE Reals reals_of(Words words) {
  return (Reals)words;
}

INLINE Reals root(Reals value) {
#if defined(X86)
  return X86_REAL(sqrt)(value);
#elif defined(__aarch64__)
  return NEON_REAL(vsqrtq)(value);
#else
  for (int i = 0; i < LANES; i++)
    value[i] = (Real)__builtin_sqrt(value[i]);
  return value;
#endif
}

INLINE Reals only(Mask mask, Reals value) {
  return (Reals)(mask & (Mask)value);
}

INLINE Reals choose(Mask mask, Reals yes, Reals no) {
#if defined(__AVX2__) && !defined(__AVX512F__)
  return X86_REAL(blendv)(no, yes, (Reals)mask);
#else
  return (Reals)((mask & (Mask)yes) | (~mask & (Mask)no));
#endif
}

INLINE Reals magnitude(Reals value) {
  return only(~(Mask)splat(-0.0), value);
}

/* The lesser in each lane, and `cap` where `value` is not a number. */
INLINE Reals at_most(Reals value, Reals cap) {
#ifdef X86
  return X86_REAL(min)(value, cap);
#else
  return choose((Mask)(value < cap), value, cap);
#endif
}

INLINE Ints splat_int(int value) {
  return (Ints){0} + value;
}

INLINE Ints least(Ints a, Ints b) {
#if defined(__AVX512F__)
  return (Ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
#elif defined(__AVX2__)
  return (Ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
#else
  Ints less = a < b;
  return (less & a) | (~less & b);
#endif
}

INLINE int least_of_lanes(Ints vector) {
#if defined(__AVX512F__)
  return _mm512_reduce_min_epi32((__m512i)vector);
#elif defined(__AVX2__)
  vector = least(vector, (Ints)_mm256_permute4x64_epi64((__m256i)vector, _MM_SHUFFLE(1, 0, 3, 2)));
  vector = least(vector, (Ints)_mm256_shuffle_epi32((__m256i)vector, _MM_SHUFFLE(1, 0, 3, 2)));
  return least(vector, (Ints)_mm256_shuffle_epi32((__m256i)vector, _MM_SHUFFLE(2, 3, 0, 1)))[0];
#else
  return MIN(MIN(vector[0], vector[1]), MIN(vector[2], vector[3]));
#endif
}

/* One bit for each lane that is set. */
INLINE unsigned int_bits(Ints mask) {
#if defined(__AVX512F__)
  return _mm512_movepi32_mask((__m512i)mask);
#elif defined(X86)
  typedef float Floats __attribute__((vector_size(VECTOR_BYTES)));
  return X86(movemask_ps)((Floats)mask);
#else
  mask &= (Ints){1, 2, 4, 8};
  return mask[0] + mask[1] + mask[2] + mask[3];
#endif
}

INLINE unsigned bits_of(Mask mask) {
#if BB_SINGLE
  return int_bits(mask);
#elif defined(__AVX512F__)
  return _mm512_movepi64_mask((__m512i)mask);
#elif defined(X86)
  return X86(movemask_pd)((Reals)mask);
#else
  return (mask[0] & 1) | (mask[1] & 2);
#endif
}

/* REALS_PER_INTS vectors, rounded towards zero. What is out of range gives a huge number or 0. */
INLINE Ints truncated(const Reals *from) {
#if defined(X86) && BB_SINGLE
  return (Ints)X86(cvttps_epi32)(from[0]);
#elif defined(__AVX512F__)
  return (Ints)_mm512_inserti64x4(_mm512_castsi256_si512(_mm512_cvttpd_epi32(from[0])),
                                  _mm512_cvttpd_epi32(from[1]), 1);
#elif defined(__AVX2__)
  return (Ints)_mm256_set_m128i(_mm256_cvttpd_epi32(from[1]), _mm256_cvttpd_epi32(from[0]));
#elif defined(X86)
  return (Ints)_mm_unpacklo_epi64(_mm_cvttpd_epi32(from[0]), _mm_cvttpd_epi32(from[1]));
#elif defined(__aarch64__) && BB_SINGLE
  return vcvtq_s32_f32(from[0]);
#elif defined(__aarch64__)
  return vcombine_s32(vqmovn_s64(vcvtq_s64_f64(from[0])), vqmovn_s64(vcvtq_s64_f64(from[1])));
#else
  Ints out = {0};
  for (int i = 0; i < INT_LANES; i++) {
    Real value = from[i / LANES][i % LANES];
    out[i] = value > -2e9 && value < 2e9 ? (gint32)value : G_MININT32;
  }
  return out;
#endif
}

#if defined(__AVX2__) && !defined(__AVX512F__)
/* For each 8-bit mask, the numbers of its set bits, one per byte. */
#define SET_BELOW(m, i) __builtin_popcount((m) & ((1 << (i)) - 1))
#define PLACE(m, i) ((guint64)((m) >> (i)&1) * (i) << 8 * SET_BELOW(m, i))
#define ORDER1(m)                                                                                  \
  (PLACE(m, 1) | PLACE(m, 2) | PLACE(m, 3) | PLACE(m, 4) | PLACE(m, 5) | PLACE(m, 6) | PLACE(m, 7))
#define ORDER4(m) ORDER1(m), ORDER1((m) + 1), ORDER1((m) + 2), ORDER1((m) + 3)
#define ORDER16(m) ORDER4(m), ORDER4((m) + 4), ORDER4((m) + 8), ORDER4((m) + 12)
#define ORDER64(m) ORDER16(m), ORDER16((m) + 16), ORDER16((m) + 32), ORDER16((m) + 48)
static const guint64 PACKING[256] = {ORDER64(0), ORDER64(64), ORDER64(128), ORDER64(192)};
#endif

/* A choice of 32-bit lanes, to be written without gaps. A double is two such lanes. */
typedef struct {
  unsigned bits;
  Ints order;
} Packing;

INLINE Packing packing_of(Ints keep) {
  Packing packing = {int_bits(keep), keep};
#if defined(__AVX2__) && !defined(__AVX512F__)
  packing.order =
      (Ints)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)&PACKING[packing.bits]));
#endif
  return packing;
}

INLINE int packed_count(Packing packing) {
#ifdef __AVX2__
  return __builtin_popcount(packing.bits);
#else
  return (int)(0x4332322132212110U >> 4 * packing.bits & 7);
#endif
}

/* It may write up to a whole vector. */
INLINE void pack(Packing packing, Ints value, void *to) {
#if defined(__AVX512F__)
  _mm512_storeu_si512(to, _mm512_maskz_compress_epi32(packing.bits, (__m512i)value));
#elif defined(__AVX2__)
  _mm256_storeu_si256(to, _mm256_permutevar8x32_epi32((__m256i)value, (__m256i)packing.order));
#else
  char *at = to;
  UNROLLED
  for (int i = 0; i < INT_LANES; i++) {
    gint32 lane = value[i];
    memcpy(at, &lane, sizeof lane);
    at += (packing.bits >> i & 1) * sizeof lane;
  }
#endif
}
