// Contrasts: functions of a draw that some symmetry of the set negates. At any bound each is
// positive exactly as often as negative.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "audit/null_model.hpp"

namespace matpick::auditing {

/// Adds a contrast on x. Values that rounding could have given either sign count as ties.
void add_contrast(NullModel& model, const std::string& name,
                  std::function<double(const std::vector<double>&)> contrast);

/// For a set of vectors that changes of sign and exchanges of coordinates keep.
void add_vector_symmetries(NullModel& model, std::size_t length);

/// For a set of matrices of size 2 or more that transposing keeps, and also exchanges of rows and
/// of columns, possibly with changes of sign.
void add_matrix_symmetries(NullModel& model, std::size_t size, std::size_t parts);

/// For a set in which Observation::determinant is as often positive as negative.
void add_determinant_sign(NullModel& model);

}  // namespace matpick::auditing
