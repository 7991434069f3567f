/* Stands in for libOpenCL.so.1. It passes all on to the real one, calls its devices GPUs, and has
 * the fault that $FAULT names. It says “a round is done” on standard output as each is read. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

/* The self-test's planes are smaller than this, and those of the tests' pictures are larger. */
enum { PICTURE_BYTES = 60000, GOOD_ROUNDS = 2, SLOW_DOWN = 10, NANOSECONDS = 1000000000 };

/* Those of the self-test, for two channels and no fold. */
enum { SELF_TEST_BYTES = 47 * 40 * 2 * 4 };

static int rounds;

static int has(const char *fault) {
  const char *chosen = getenv("FAULT");
  return chosen && strcmp(chosen, fault) == 0;
}

static int lacks_doubles(void) {
  return has("no-doubles") || has("careless-sums");
}

/* Once the render's own queue is there, after the self-test's, the clock of a program that preloads
 * this library runs slow. The card then seems worth keeping, however busy the machine is. */
static _Atomic int64_t slow_since;

int clock_gettime(clockid_t clock, struct timespec *now) { // NOLINT(readability-inconsistent-*)
  const int status = REAL(clock_gettime)(clock, now);
  const int64_t real = now->tv_sec * NANOSECONDS + now->tv_nsec;
  const int64_t since = slow_since;
  if (clock == CLOCK_MONOTONIC && since && real > since) {
    const int64_t shown = since + (real - since) / SLOW_DOWN;
    *now = (struct timespec){shown / NANOSECONDS, shown % NANOSECONDS};
  }
  return status;
}

void *clCreateCommandQueue(void *context, void *device, uint64_t properties, int *status) {
  static int queues;
  struct timespec now;
  if (++queues == 2 && REAL(clock_gettime)(CLOCK_MONOTONIC, &now) == 0)
    slow_since = now.tv_sec * NANOSECONDS + now.tv_nsec;
  return REAL(clCreateCommandQueue)(context, device, properties, status);
}

int clGetDeviceInfo(void *device, unsigned question, size_t size, void *answer, size_t *length) {
  const int status = REAL(clGetDeviceInfo)(device, question, size, answer, length);
  if (question == 0x1000)
    *(uint64_t *)answer = 4;
  if ((question == 0x1032 && lacks_doubles()) || (question == 0x101B && has("no-subnormals")))
    *(uint64_t *)answer = 0;
  uint32_t units = 0;
  if (question == 0x1035 && REAL(clGetDeviceInfo)(device, 0x1002, sizeof units, &units, NULL) == 0)
    *(uint32_t *)answer = !has("small-card") || units > 1;
  if (question == 0x102B && !getenv("POCL_DEVICES"))
    (void)snprintf(answer, size, "  Card <b>%%s\xff");
  return status;
}

void *clCreateProgramWithSource(void *context, unsigned count, const char **sources,
                                const size_t *lengths, int *status) {
  char *source = strdup(sources[0]);
  static int programs;
  if (has("build") || (has("first-build") && programs++ == 0))
    strstr(source, "kernel void")[0] = 'c';
  if (has("arithmetic"))
    strstr(source, "FUSED 1")[strlen("FUSED ")] = '0';
  const char *prefix = "";
  if (lacks_doubles())
    prefix = "#define double no doubles\n";
  if (has("slow-doubles"))
    prefix = "#undef fma\n"
             "#define fma(a, b, c) (sizeof(a) == 4 ? __builtin_fmaf(a, b, c) :"
             " __builtin_fma(a, b, c) + 0 * sin(cos(atan(a))))\n";
  char *rest = has("careless-sums") ? strstr(source, "(a - (sum - part))") : NULL;
  if (rest)
    memcpy(rest, "0 * (sum - part)  ", strlen("(a - (sum - part))"));
  void *program = REAL(clCreateProgramWithSource)(
      context, count + 1, (const char *[]){prefix, source}, lengths, status);
  free(source);
  return program;
}

void *clCreateBuffer(void *context, uint64_t flags, size_t size, void *data, int *status) {
  *status = -4;
  return has("memory") && size > 8 << 20 ? NULL
                                         : REAL(clCreateBuffer)(context, flags, size, data, status);
}

int clEnqueueNDRangeKernel(void *queue, void *kernel, unsigned axes, const size_t *offset,
                           const size_t *lanes, const size_t *group, unsigned count, void *events,
                           void *event) {
  if (rounds >= GOOD_ROUNDS && has("death"))
    return -5;
  if (rounds >= GOOD_ROUNDS && has("idleness"))
    return 0;
  return REAL(clEnqueueNDRangeKernel)(queue, kernel, axes, offset, lanes, group, count, events,
                                      event);
}

int clEnqueueReadBuffer(void *queue, void *buffer, unsigned blocks, size_t offset, size_t size,
                        void *to, unsigned count, void *events, void *event) {
  const int status =
      REAL(clEnqueueReadBuffer)(queue, buffer, blocks | 1, offset, size, to, count, events, event);
  if (has("telling") && size == SELF_TEST_BYTES)
    (void)puts("a small picture");
  if (size < PICTURE_BYTES)
    return status;
  if (rounds++ >= GOOD_ROUNDS && has("memory-cell"))
    ((uint32_t *)to)[1000] ^= 1U << 31;
  if (has("slowness"))
    sleep(2);
  (void)puts("a round is done");
  (void)fflush(stdout);
  return status;
}

int clGetEventInfo(void *event, unsigned question, size_t size, void *answer, size_t *length) {
  const int status = REAL(clGetEventInfo)(event, question, size, answer, length);
  if (rounds > GOOD_ROUNDS && has("silence"))
    *(int *)answer = 1;
  return status;
}
