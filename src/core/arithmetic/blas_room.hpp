// OpenBLAS maps a large buffer for each call in progress, and tries for ever if that fails, as it
// may under `ulimit -v`. So one buffer is mapped in advance, and calls wait for their turn.
#pragma once

namespace matpick {

/// Whether BLAS may be called at all. The first call maps the buffer, so it should come before
/// threads start and large matrices are allocated.
bool has_blas_room();

/// Hold one around calls of BLAS and LAPACK. It throws if there is no room. Without a limit on the
/// address space it never waits.
class BlasLock {
 public:
  BlasLock();
  ~BlasLock();
  BlasLock(const BlasLock&) = delete;
  BlasLock& operator=(const BlasLock&) = delete;
};

}  // namespace matpick
