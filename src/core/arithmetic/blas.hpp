// OpenBLAS, kept to the calling thread.
#pragma once

#include <cblas.h>

namespace matpick {

/// Call before using BLAS or LAPACK. The driver spreads samples over threads itself, and the
/// rounding of OpenBLAS depends on its own thread count.
inline void use_one_blas_thread() {
  if (openblas_get_num_threads() != 1) openblas_set_num_threads(1);
}

}  // namespace matpick
