"""Prints the licences of the crates that a package of the workspace links, as they ask of a binary release.

python scripts/notices.py fary-cli
"""

import json
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

LICENCE_NAMES = ("license", "licence", "copying", "copyright", "notice")


def cargo(*words: str) -> str:
    return subprocess.check_output(["cargo", *words, "--locked"], text=True)


def main() -> None:
    tree = cargo("tree", "--package", sys.argv[1], "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    # Many crates have the same text, which is printed once.
    crates_by_text = defaultdict(list)
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if crate["source"] is None or (crate["name"], f"v{crate['version']}") not in linked:
            continue
        folder = Path(crate["manifest_path"]).parent
        files = [file for file in sorted(folder.iterdir()) if file.name.lower().startswith(LICENCE_NAMES)]
        texts = [file.read_text(errors="replace").strip() for file in files if file.is_file()]
        for text in texts or [f"Licensed under {crate['license']}."]:
            crates_by_text[text].append(f"{crate['name']} {crate['version']}")
    for text, crates in crates_by_text.items():
        print("=" * 80, ", ".join(crates), "", text, "", sep="\n")


if __name__ == "__main__":
    main()
