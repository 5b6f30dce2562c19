"""The manual's commands that build and install run as written, in the checkout.

They take minutes, so this folder is tested only when it is named. What they install goes to a scratch folder.
"""

import os
import shutil
import subprocess
import sys

import pytest
from manual import ROOT, setup_commands

# `scripts/test` starts pytest, and the others would run for minutes a second time.
RUN_BY = {"scripts/test": ".ci/run", "scripts/release": ".ci/run", "scripts/build-npm": "scripts/release"}


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    folder = tmp_path_factory.mktemp("setup")
    subprocess.run([sys.executable, "-m", "venv", "--upgrade-deps", folder], check=True)
    return folder


@pytest.mark.parametrize("command", [command for command in setup_commands() if command not in RUN_BY])
def test_a_command_runs(command, scratch):
    environment = os.environ | {
        "PATH": f"{scratch / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "CARGO_INSTALL_ROOT": str(scratch / "cargo"),
    }
    picture = command.partition(" -o ")[2]
    # A file of that name in the checkout is its owner's, so pictures go to the scratch folder too.
    redirected = command.replace(" -o ", f" -o {scratch}/")
    subprocess.run(redirected, shell=True, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL, check=True)
    if picture:
        assert "<svg" in (scratch / picture).read_text()
    if command.startswith("cargo install"):
        assert shutil.which("fary", path=scratch / "cargo/bin")


@pytest.mark.parametrize("command", [command for command in setup_commands() if command in RUN_BY])
def test_ci_runs_a_script(command):
    assert command in [line.removesuffix(" &") for line in (ROOT / RUN_BY[command]).read_text().splitlines()]
