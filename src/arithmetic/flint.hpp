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

/// The last argument of fmpz_mod_mat functions, which FLINT 3.1 added: f(a, b MATPICK_MOD_CTX(c)).
#if __FLINT_RELEASE >= 30100
#define MATPICK_MOD_CTX(context) , context
#else
#define MATPICK_MOD_CTX(context)
#endif
// clang-format on
