// The syntax of this family's names.
#pragma once

#include "catalog/query.hpp"
#include "catalog/set_kind.hpp"

namespace matpick::kleinian {

/// The order of a rotation, with 0 for inf.
std::optional<mpz_class> read_order(std::string_view text);
/// The d of the ring of integers of Q(√−d), written as O_d, Z[i] or the like.
std::optional<mpz_class> read_quadratic_ring(std::string_view text);
/// The same, or a bare number d.
std::optional<mpz_class> read_discriminant(std::string_view text);

/// The d that ends the name of the query's set. Throws unless it is squarefree and at most `most`.
std::int64_t squarefree_d(const Query& query, std::size_t most = 1'000'000'000,
                          std::string_view what = "d");

/// SL(2,Z[i]) is Bianchi(1).
void read_as_bianchi(SetName& name);
std::string refuse_quadratic_ring(const SetName& name);

}  // namespace matpick::kleinian
