"""The manual's table of the walk's distance from uniform is what its command prints."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_table_is_current():
    page = (ROOT / "docs" / "methods" / "walks.md").read_text(encoding="utf-8")
    arguments = shlex.split(re.search(r"python3 (examples/walk_distance\.py [^`\n]*)", page)[1])
    command = [sys.executable, *arguments]
    table = subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stdout
    assert "| 0 | 0.992 |" in table  # 1 - 1/120.
    assert table in page
