"""Rewrites the parts of the manual that come from the command. With --check, only compares.

A part stands between `<!-- from: COMMAND -->` and `<!-- end -->`.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def refreshed(part: re.Match[str]) -> str:
    command = part[1]
    text = subprocess.run(
        command, shell=True, check=True, capture_output=True, text=True, cwd=ROOT
    ).stdout
    text = "\n".join(line.rstrip() for line in text.strip().splitlines())
    if "markdown" not in command:
        text = f"```{'cpp' if command.endswith('.cpp') else 'text'}\n{text}\n```"
    return f"<!-- from: {command} -->\n{text}\n<!-- end -->"


def main() -> None:
    for page in sorted((ROOT / "docs").glob("*.md")):
        old = page.read_text()
        new = re.sub(r"<!-- from: (.*?) -->.*?<!-- end -->", refreshed, old, flags=re.S)
        if new != old and "--check" in sys.argv:
            sys.exit(
                f"{page.name} is out of date: run scripts/refresh_docs.py with matpick on the PATH"
            )
        if new != old:
            page.write_text(new)


if __name__ == "__main__":
    main()
