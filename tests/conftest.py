"""Shared fixtures. The tests run the binary that FARY names, by default the release build."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def binary():
    return str(Path(os.environ.get("FARY", ROOT / "target/release/fary")).resolve())


@pytest.fixture(scope="session")
def fary(binary):
    """Runs the command, asserts its exit status, and returns the finished process with text streams."""

    def run(*arguments, stdin=None, status=0):
        done = subprocess.run(
            [binary, *map(str, arguments)], input=stdin or "", capture_output=True, text=True, timeout=120
        )
        assert done.returncode == status, done.stderr
        return done

    return run
