/* A stand-in for the kernel that only multiplies and adds: in doubles if `count` is 1, and else in
 * floats. */

#define CHURN(Type) \
  { \
    Type x[4] = {get_global_id(0), 1, 2, 3}; \
    for (int turn = 0; turn < order.turns; turn++) { \
      _Pragma("unroll") for (int i = 0; i < 16; i++) \
        x[i % 4] = fma(x[i % 4], (Type)0.75F, (Type)0.3F); \
    } \
    if (x[0] + x[1] + x[2] + x[3] < 0) /* never, but the compiler cannot tell */ \
      report->samples = 1; \
  }

kernel void draw(BbClOrder order, global BbClReport *report) {
  if (order.count)
    CHURN(double)
  else
    CHURN(float)
}
