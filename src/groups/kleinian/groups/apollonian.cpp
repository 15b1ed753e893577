#include "groups/kleinian/groups/families.hpp"
#include "groups/kleinian/groups/user_group.hpp"

namespace matpick::kleinian {

Group apollonian_group() {
  Group group = user_group(parse_matrices("[[[1,0],[-2*i,1]], [[1-i,1],[1,1+i]]]", "Apollonian"));
  group.ring = Ring::quadratic;
  group.quadratic_d = 1;
  return group;
}

}  // namespace matpick::kleinian
