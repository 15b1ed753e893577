"""Thin groups from the command and from Python."""

import json
import xml.etree.ElementTree as ET

import matpick

TWO_CUSPS = [[[1, 3], [0, 1]], [[1, 0], [3, 1]]]


def test_a_sampler_pickled_under_stream_version_1_goes_on_by_the_geometric_method():
    for norm, method in ((10, "listing"), (2000, "descent")):
        new = matpick.Sampler(generators=TWO_CUSPS, norm=norm, seed=7)
        assert new.method == method
        old = matpick.Sampler.__new__(matpick.Sampler)
        old.__setstate__((*new.__getstate__()[:3], 1))
        wanted = matpick.sample(
            generators=TWO_CUSPS, norm=norm, seed=7, count=3, method="geometric"
        )
        assert (old.sample(3) == wanted).all()


def test_domain_bounds_and_draws_the_limit_set_unless_the_group_is_a_lattice(command, tmp_path):
    for text, is_thin in (
        ("[[[4,0],[0,1/4]], [[3,2*i],[-4*i,3]]]", True),
        ("[[[5,2],[2,1]], [[5,-24],[-1,5]]]", True),
        ("[[[1,2],[0,1]], [[1,0],[2,1]]]", False),
    ):
        (tmp_path / "g").write_text(text)
        report = json.loads(command("domain --generators g --svg g.svg"))
        dots = [e.get("d") for e in ET.parse(tmp_path / "g.svg").iter() if e.get("class")]
        assert ("limit_set_dimension" in report) == is_thin
        assert ("".join(dots).count("M") > 10) == is_thin


def test_descent_refines_doubles_with_cusps_and_says_so(shell, tmp_path):
    (tmp_path / "g").write_text("[[[0,-1],[1,0]], [[1,3.141592653589793],[0,1]]]")
    done = shell("matpick sample --generators g --norm 1e30 --explain")
    assert json.loads(done.stdout)["method"] == "descent"
    assert done.stderr.count("The refined group is the one sampled") == 1
