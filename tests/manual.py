"""The pages of the manual, and the examples in them."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "ARCHITECTURE.md", *sorted((ROOT / "docs").rglob("*.md"))]
# A block that starts with one of these builds or installs, and needs the checkout. tests/setup runs those.
SETUP_PROGRAMS = ("cargo ", "pip ", "python ", "scripts/")


def name(page):
    return str(page.relative_to(ROOT))


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def sessions(page):
    """Each shell block that uses the command, with the lines that a text block below it says it prints."""
    found = re.findall(r"^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", page.read_text(), re.M | re.S)
    return [(script, shown.splitlines()) for script, shown in found if not script.startswith(SETUP_PROGRAMS)]


def setup_commands():
    """Each once, in the order of the manual."""
    scripts = (script for page in PAGES for script in blocks(page, "sh") if script.startswith(SETUP_PROGRAMS))
    lines = (line.partition("#")[0].strip() for script in scripts for line in script.splitlines())
    return list(dict.fromkeys(lines))
