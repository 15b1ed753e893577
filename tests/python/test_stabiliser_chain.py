"""Finite groups from generators, against GAP."""

import matpick
import pytest

# Janko's own generators of J1, a pair for J2, and the smallest modules that lie in the natural
# permutation modules of the Mathieu groups.
GROUPS = """
module := function(G, q, d)
  local factors;
  factors := MTX.CompositionFactors(PermutationGModule(G, GF(q)));
  return MTX.Generators(First(factors, m -> MTX.Dimension(m) = d));
end;;
w := Z(4);; v := w^2;;
groups := [
  module(MathieuGroup(11), 2, 10), module(MathieuGroup(12), 3, 10), module(MathieuGroup(22), 2, 10),
  module(MathieuGroup(23), 2, 11), module(MathieuGroup(24), 2, 11),
  [PermutationMat((1,2,3,4,5,6,7), 7),
   [[-3,2,-1,-1,-3,-1,-3], [-2,1,1,3,1,3,3], [-1,-1,-3,-1,-3,-3,2], [-1,-3,-1,-3,-3,2,-1],
    [-3,-1,-3,-3,2,-1,-1], [1,3,3,-2,1,1,3], [3,3,-2,1,1,3,1]]] * Z(11)^0,
  [[[v,v,0,0,0,0], [1,v,0,0,0,0], [1,1,v,v,0,0], [w,1,1,v,0,0], [0,v,v,v,0,w], [v,1,v,0,v,0]],
   [[w,1,v,1,v,v], [w,1,w,1,1,w], [w,w,v,v,1,0], [0,0,0,0,1,1], [v,1,v,v,w,v], [v,1,v,w,v,w]]]
  * Z(2)^0,
  GeneratorsOfGroup(GU(3,3)), GeneratorsOfGroup(SylowSubgroup(GL(4,3), 2))];;
"""


@pytest.mark.filterwarnings("ignore:read . generators")
def test_orders_are_those_of_gap(gap, tmp_path):
    printed = gap(
        GROUPS + "for k in [1..Length(groups)] do"
        '  PrintTo(Concatenation(String(k), ".g"), List(groups[k], a -> List(a, ShallowCopy)));'
        '  if not k in [6, 7] then Print(Size(Group(groups[k])), " "); fi;'
        "od;"
    )
    orders = list(map(int, printed.split()))
    orders[5:5] = [175560, 604800]  # GAP takes seconds for these two.
    assert len(orders) == 9
    for k, order in enumerate(orders, 1):
        assert matpick.count(generators=tmp_path / f"{k}.g") == order


def test_a_file_that_names_its_field_needs_no_options_even_in_a_pipe(shell):
    source = "echo 'k:=GF(2); u:=Matrix(k,[[1,1],[0,1]]); v:=Matrix(k,[[0,1],[1,0]]);' | matpick"
    assert shell(f"{source} count --generators -").stdout == "6\n"
    members = set(shell(f"{source} list --generators - --format jsonl").stdout.split())
    draws = shell(f"{source} sample --generators - -n 99 --seed 1 --format jsonl").stdout
    assert set(draws.split()) == members
    assert len(members) == 6
