"""The examples in the manual run as written, from a copy of the project's examples, and its links hold."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from manual import PAGES, ROOT, blocks, name, sessions

import fary


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


@pytest.mark.parametrize("page", list(filter(sessions, PAGES)), ids=name)
def test_commands_run_and_print_what_is_shown(page, folder, binary):
    needs_graphviz = re.search(r"(^|\| )(dot|neato) ", "".join(blocks(page, "sh")), re.MULTILINE)
    if needs_graphviz and not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    path = f"{Path(binary).parent}{os.pathsep}{os.environ['PATH']}"
    for script, shown in sessions(page):
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", script],
            cwd=folder,
            env=os.environ | {"PATH": path, "HOME": str(folder)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, (script, done.stderr)
        for line in shown:
            assert line in done.stdout + done.stderr, (script, done.stderr)


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_no_command_stands_where_no_test_runs_it(page):
    outside = re.sub(
        r"^```(sh|python|js|rust)\n.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL
    )
    on_a_line = re.findall(r"^    (?:fary|cargo|pip|python|npm|node) .*", outside, re.MULTILINE)
    in_a_sentence = re.findall(r"`(?:cargo|pip|python|npm|node) [^`]* [^`]*`", outside)
    as_text = [text for text in blocks(page, "text") if re.match(r"(fary|cargo|pip|python|npm|node) ", text)]
    assert on_a_line + in_a_sentence + as_text == []


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name)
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


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name}" not in readme] == []


def test_the_tests_that_the_theory_names_exist():
    page = ROOT / "docs/theory/README.md"
    named = re.findall(r"\[`(\w+)`\]\(([^)]+\.rs)\)(?:, in its step `(\w+)`)?", page.read_text())
    assert len(named) >= 9
    for test, path, step in named:
        source = (page.parent / path).read_text()
        assert re.search(rf"#\[test\]\s+fn {test}\(", source), test
        assert not step or f"check.{step}(" in source, step
