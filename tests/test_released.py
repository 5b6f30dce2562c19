"""Files that the first release wrote open as they did then, which EXPECTED.json records."""

import json
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "released"
EXPECTED = json.loads((FOLDER / "EXPECTED.json").read_text())


def test_every_file_is_listed():
    assert {path.name for path in FOLDER.iterdir()} == {*EXPECTED, "EXPECTED.json"}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_released_file_opens_unchanged(fary, name):
    report = json.loads(fary("check", FOLDER / name, "--to", "json").stdout)
    assert {key: report.get(key) for key in EXPECTED[name]} == EXPECTED[name]


@pytest.mark.parametrize("suffix", ["dot", "gexf", "gml", "graphml", "json"])
def test_released_clusters_are_still_clusters(fary, suffix):
    answer = json.loads(fary("layout", FOLDER / f"clusters.{suffix}").stdout)
    assert [cluster["id"] for cluster in answer["graph"]["clusters"]] == ["cluster_north", "cluster_south"]
    assert [node["parent"] for node in answer["nodes"]] == 3 * ["cluster_north"] + 3 * ["cluster_south"]
