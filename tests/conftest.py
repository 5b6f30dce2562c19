"""Shared fixtures. The tests run the binary that FARY names, by default the release build."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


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
        assert status in (done.returncode, None), done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def links(fary, tmp_path_factory):
    """A folder in which dot, neato, fdp and sfdp are fary."""
    folder = tmp_path_factory.mktemp("links")
    fary("links", folder)
    return folder


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not path:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)
