"""The paper's methods on SL(2,Z), how their costs grow, and the congruence subgroups."""

from collections.abc import Iterator

from measure import Row, in_g, seconds


def _time(norm: str, method: str = "auto", group: str = "SL(2,Z)") -> float:
    return seconds(f"modular/{group}/{norm}/{method}")


def rows() -> Iterator[Row]:
    targets = {"1e3": 30, "1e100": 200}
    for norm in ("1e3", "1e6", "1e10", "1e30", "1e100", "1e10000"):
        ours, target = _time(norm, "geometric"), targets.get(norm)
        yield Row(f"SL(2,Z) geometric, norm {norm}", ours, "pivot row", _time(norm), target)

    # Ten times X costs `naive` 100 times as much; ten times log X costs `geometric` a bounded
    # factor; a tenth of ε costs `rivin` 10 times as much.
    yield Row("SL(2,Z) naive, norm 100", _time("100", "naive"), "norm 10", _time("10", "naive"))
    for small, large in (("1e10", "1e100"), ("1e100", "1e1000"), ("1e1000", "1e10000")):
        ours, theirs = _time(large, "geometric"), _time(small, "geometric")
        yield Row(f"SL(2,Z) geometric, norm {large}", ours, f"norm {small}", theirs)
    for loose, tight in (("0.1", "0.01"), ("0.01", "0.001")):
        ours, theirs = _time("1e3", f"rivin{tight}"), _time("1e3", f"rivin{loose}")
        yield Row(f"SL(2,Z) rivin, norm 1e3, ε = {tight}", ours, f"ε = {loose}", theirs)

    for group, peer in (
        ("Gamma0(2)", "SL(2,Z)"),
        ("Gamma0(1009)", "SL(2,Z)"),
        ("Gamma1(1009)", "SL(2,Z)"),
        ("Gamma(1009)", "Gamma(101)"),
    ):
        yield Row(f"{group}, norm 1e8", _time("1e8", group=group), peer, _time("1e8", group=peer))
    for group in ("Gamma0(2)", "Gamma1(1009)"):
        for norm in ("1e12", "1e18", "1e30"):
            yield Row(f"{group}, norm {norm}", _time(norm, group=group), "SL(2,Z)", _time(norm))
    for space in ("H2", "H3"):
        yield in_g(f"{space}, radius 10", f"modular/{space}")
