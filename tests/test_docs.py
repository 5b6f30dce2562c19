"""The examples in the README and docs/ run as written, from a copy of the project's examples."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import fary

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def commands(page):
    """Lines that install, build or benchmark start with another program, and are left out."""
    lines = (line for block in blocks(page, "sh") for line in block.replace("\\\n", "").splitlines())
    return [line for line in lines if line.startswith("fary ")]


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


@pytest.mark.parametrize("page", list(filter(commands, PAGES)), ids=lambda page: page.name)
def test_commands(page, folder, binary):
    environment = os.environ | {"PATH": f"{Path(binary).parent}{os.pathsep}{os.environ['PATH']}"}
    for command in commands(page):
        if "neato" in command and not shutil.which("neato"):
            continue
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command], cwd=folder, env=environment, capture_output=True
        )
        assert done.returncode == 0, (command, done.stderr)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python(page, folder):
    script = "\n".join(blocks(page, "python"))
    subprocess.run(
        [sys.executable, "-c", script], cwd=folder, env=os.environ | {"MPLBACKEND": "agg"}, check=True
    )


def test_docstrings():
    failed, attempted = doctest.testmod(fary)
    assert attempted and not failed


def test_the_example_of_inserting_all_edges(folder):
    script = folder / "examples/insert_all_edges.py"
    *steps, last = subprocess.run(
        [sys.executable, script], capture_output=True, text=True, check=True
    ).stdout.splitlines()
    drawn, bound = map(int, re.findall(r"\d+", last))
    assert len(script.read_text().splitlines()) < 30
    assert steps[-1].endswith(f"the drawing has {drawn} crossings") and 0 < bound <= drawn


def test_the_dask_example(folder):
    five_vertices = [graph for graph in nx.graph_atlas_g() if len(graph) == 5]
    (folder / "five.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(graph, header=False) for graph in five_vertices)
    )
    command = [sys.executable, "examples/dask_collection.py", "five.g6"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    assert done.stdout == "[(0, 33), (1, 1)]\n"


@pytest.mark.parametrize("page", [*PAGES, ROOT / "ARCHITECTURE.md"], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []
