// The one place that knows how versions of FLINT differ. Include it before any FLINT header, and
// name Arb's headers as `#include MATPICK_ARB_HEADER(arb_mat.h)`.
#pragma once

#include <gmpxx.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

// clang-format off
#if __FLINT_RELEASE >= 30000
#define MATPICK_ARB_HEADER(name) <flint/name>
#else
#define MATPICK_ARB_HEADER(name) <name>
#endif
// clang-format on
