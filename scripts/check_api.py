"""Fails if anything is gone or has changed that a program written against a release may use.

    python scripts/check_api.py target/release/fary

Each release is taken from git and built. Needs the packages that `scripts/build-npm` installs.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from api import answers, flags, javascript, python, rust

RELEASES = ["fee79dd", "415a762"]
ROOT = Path(__file__).resolve().parent.parent
# The facts of each interface.
Interfaces = dict[str, set[str]]


def interfaces(tree: Path, binary: Path, target: Path) -> Interfaces:
    return {
        "flags": flags.facts(binary),
        "answers": answers.facts(binary),
        "Rust": rust.facts(tree, target),
        "Python": python.facts(tree),
        "JavaScript": javascript.facts(tree),
    }


def released(commit: str) -> Interfaces:
    # In the checkout's own folder, Cargo would take what it built from one tree for the other's.
    target = ROOT / "target/released"
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        # With the time of now, the files count as changed since the build of the release before.
        subprocess.run(["tar", "-x", "--touch", "-C", folder], input=archive, check=True)
        build = ["cargo", "build", "-q", "--locked", "--bin", "fary", "--target-dir", str(target)]
        subprocess.run(build, cwd=folder, check=True)
        return interfaces(Path(folder), target / "debug/fary", target)


def keeps_promises(commit: str, promised: Interfaces, offered: Interfaces) -> bool:
    """Also prints each loss, and a count for each interface."""
    for name, facts in promised.items():
        lost = sorted(facts - offered[name])
        for fact in lost:
            print(f"no longer true: {fact}")
        print(f"{commit}, {name}: {len(lost)} of {len(facts)} promises are broken")
    return all(facts <= offered[name] for name, facts in promised.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path, help="the command, built from this checkout")
    offered = interfaces(ROOT, parser.parse_args().binary.resolve(), ROOT / "target")
    verdicts = [keeps_promises(commit, released(commit), offered) for commit in RELEASES]
    sys.exit(not all(verdicts))


if __name__ == "__main__":
    main()
