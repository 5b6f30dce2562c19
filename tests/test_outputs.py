"""No run loses its input or another file."""

import json
import os
import signal
import subprocess
import time

import pytest

GRAPH = json.dumps({"nodes": [{"id": v} for v in "abc"], "edges": [{"source": "a", "target": "b"}]}) + "\n"
WRAPPED = json.dumps({"owner": "me", "graph": json.loads(GRAPH)})


@pytest.mark.parametrize(
    ("name", "text", "arguments", "cause"),
    [
        ("g.json", GRAPH, ["check"], "a report"),
        ("g.json", GRAPH, ["layout", "--to", "svg"], "format"),
        ("g.json", GRAPH, ["layout", "--to", "graph6"], "format"),
        ("g.json", "a b\nb c\n", ["layout", "--from", "edgelist"], "format"),
        ("g.json", WRAPPED, ["layout"], "besides the graph"),
        ("g.jsonl", GRAPH * 3, ["layout", "--graph", "1"], "other graphs"),
        ("g.jsonl", GRAPH * 3, ["layout", "--graph", "3"], "other graphs"),
        ("g.jsonl", GRAPH * 3, ["layout", "--shard", "1/2"], "other shards"),
        ("g.jsonl", GRAPH * 3, ["check"], "a report"),
        ("g.gv", "graph {a--b}\ngraph {a--}\ngraph {c--d}\n", ["layout"], "stays as it was"),
        ("g.csv", "Our network\nsource,target\na,b\n", ["layout"], "besides the graph"),
        ("g.csv", "source,target\na,b\n# b,c is planned\n", ["layout"], "besides the graph"),
    ],
)
def test_a_run_that_would_lose_its_input_is_refused(fary, tmp_path, name, text, arguments, cause):
    path, link = tmp_path / name, tmp_path / f"link-{name}"
    path.write_text(text)
    link.symlink_to(path)
    for output in (path, link):
        assert cause in fary(*arguments, path, "-o", output, status=2).stderr
        assert path.read_text() == text
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("name", "text"),
    [("g.json", GRAPH), ("g.jsonl", GRAPH * 3), ("g.gv", "graph {a--b}\ngraph {c--d}\n")],
)
def test_a_whole_result_replaces_its_input(fary, tmp_path, name, text):
    path = tmp_path / name
    path.write_text(text)
    expected = fary("layout", path, "--to", path.suffix[1:]).stdout
    fary("layout", path, "-o", path)
    assert path.read_text() == expected != text


def test_the_input_is_known_through_standard_input(binary, tmp_path):
    path = tmp_path / "g.json"
    path.write_text(GRAPH)
    with path.open() as graph:
        assert (
            subprocess.run([binary, "check", "-", "-o", path], stdin=graph, capture_output=True).returncode
            == 2
        )
    assert path.read_text() == GRAPH


def test_the_table_of_vertices_is_never_the_output(fary, tmp_path):
    table = tmp_path / "nodes.csv"
    table.write_text("id,age\na,3\n")
    done = fary("layout", "-", "--vertices", table, "-o", table, stdin=GRAPH, status=2)
    assert "table of vertices" in done.stderr
    assert table.read_text() == "id,age\na,3\n"


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -signal.SIGTERM)])
def test_an_interrupted_collection_stays_whole(binary, tmp_path, sent, status):
    path = tmp_path / "many.jsonl"
    edges = [{"source": v, "target": (v * step + 1) % 61} for v in range(61) for step in (2, 7)]
    text = (json.dumps({"nodes": [{"id": v} for v in range(61)], "edges": edges}) + "\n") * 5000
    path.write_text(text)
    with subprocess.Popen([binary, "layout", path, "-o", path], stderr=subprocess.DEVNULL) as run:
        while run.poll() is None and not any(file.stat().st_size for file in tmp_path.glob(".fary-*")):
            time.sleep(0.02)
        run.send_signal(sent)
    assert run.returncode == status
    assert path.read_text() == text
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("target", ["/dev/stdout", "/dev/fd/1"])
@pytest.mark.parametrize("mode", ["a", "w"])
def test_a_link_to_standard_output_is_a_stream(binary, tmp_path, target, mode):
    link, log = tmp_path / "stream", tmp_path / "log"
    link.symlink_to(target)
    with log.open(mode) as out:
        for _ in range(3):
            command = [binary, "layout", "-", "--to", "jsonl", "-o", link]
            subprocess.run(command, input=GRAPH.encode(), stdout=out, check=True)
    assert link.is_symlink()
    assert len(log.read_text().splitlines()) == 3


def test_a_link_is_followed_even_to_a_file_that_is_yet_to_be(fary, tmp_path):
    link = tmp_path / "latest.json"
    link.symlink_to("first.json")
    fary("layout", "-", "-o", link, stdin=GRAPH)
    assert link.is_symlink()
    assert len(json.loads((tmp_path / "first.json").read_text())["nodes"]) == 3


def test_a_protected_file_is_refused(fary, tmp_path):
    path = tmp_path / "kept.json"
    path.write_text("mine")
    os.chmod(path, 0o444)
    assert "write-protected" in fary("layout", "-", "-o", path, stdin=GRAPH, status=2).stderr
    assert path.read_text() == "mine"
