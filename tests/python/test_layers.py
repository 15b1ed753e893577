"""Dependencies run one way."""

import re


def includes(path):
    return re.findall(r'^#include ["<]([^">]+)', path.read_text(), re.M)


def test_a_folder_includes_only_those_before_it(root):
    order = re.search(r"set\(MATPICK_FOLDERS(.*?)\)", (root / "CMakeLists.txt").read_text(), re.S)[
        1
    ].split()
    assert sorted(order) == sorted(path.name for path in (root / "src").iterdir())
    for rank, folder in enumerate(order):
        for path in (root / "src" / folder).rglob("*pp"):
            used = {name.split("/")[0] for name in includes(path)}
            assert not used & set(order[rank + 1 :]), path


def test_public_headers_need_only_gmp(root):
    for path in (root / "include" / "matpick").iterdir():
        for name in includes(path):
            assert name.startswith("matpick/") or name == "gmpxx.h" or "." not in name, path
