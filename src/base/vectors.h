/* The processor's vector instructions, chosen when the program runs. */
#pragma once

typedef enum { VECTORS_NONE, VECTORS_AVX2, VECTORS_AVX512 } VectorSet;

/* The compiler's portable vector of doubles, as wide as AVX2's. */
enum { REAL_LANES = 4 };
typedef double Reals __attribute__((vector_size(REAL_LANES * sizeof(double))));

/* Marks a function that may use such a set, and so runs only where that is available. */
#if defined(__x86_64__) && defined(__GNUC__)
#define X86_VECTORS
#define FOR_AVX2 __attribute__((target("avx2,bmi2")))
#define FOR_AVX512 __attribute__((target("avx512f")))
#else
#define FOR_AVX2
#define FOR_AVX512
#endif

/* The best of this processor; it also has those before it. */
static inline VectorSet vectors_available(void) {
#ifdef X86_VECTORS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
        return __builtin_cpu_supports("avx512f") ? VECTORS_AVX512 : VECTORS_AVX2;
#endif
    return VECTORS_NONE;
}
