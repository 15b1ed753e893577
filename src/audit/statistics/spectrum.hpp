// Traces, eigenvalues and singular values of square matrices of doubles, stored row by row.
#pragma once

#include <cstddef>
#include <vector>

#include "audit/null_model.hpp"

namespace matpick::auditing {

double trace_of(const std::vector<double>& x, std::size_t size);
double trace_of_square(const std::vector<double>& x, std::size_t size);
double squared_norm_of(const std::vector<double>& x);

/// The eigenvalues of A·Aᵀ / ‖A‖², from the least up.
std::vector<double> singular_shares(const std::vector<double>& x, std::size_t size);

/// For a set of real matrices that is kept by A → PA, where P reverses the rows. In an even
/// size it then negates the lower half, and in an odd size the middle row if det P = 1 needs that.
/// As P² = ±I, a
/// function of the spectrum that ignores the sign of A is as often greater at A as at PA.
void add_spectrum_symmetry(NullModel& model, std::size_t size);

}  // namespace matpick::auditing
