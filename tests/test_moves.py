"""`insert` into a drawing of one's own: few moves, pins, diagrams, and edge after edge."""

import itertools
import json
import math
from pathlib import Path

import networkx as nx
import pytest

import fary as library

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests/insertion"
STATES = ROOT / "examples/states.json"


def places(document):
    return {node["id"]: (node["x"], node["y"]) for node in document["nodes"]}


def moved(before, after):
    return {
        node: math.dist(at, places(after)[node])
        for node, at in places(before).items()
        if at != places(after)[node]
    }


def distance_to_segment(point, a, b):
    point, a, b = (complex(*each) for each in (point, a, b))
    share = min(1, max(0, ((point - a) / (b - a)).real))
    return abs(point - a - share * (b - a))


@pytest.fixture
def insert(fary):
    def run(given, *words, status=0):
        text = given.read_text() if isinstance(given, Path) else json.dumps(given)
        done = fary("insert", "-", *words, stdin=text, status=status)
        return json.loads(done.stdout) if done.stdout else None, done.stderr

    return run


@pytest.fixture
def report(fary):
    return lambda document: json.loads(fary("check", "-", "--to", "json", stdin=json.dumps(document)).stdout)


def test_the_map_takes_edge_after_edge(insert, report, fary):
    first, said = insert(STATES, "CA", "KS", "--move", "few")
    changes = moved(json.loads(STATES.read_text()), first)
    assert (first["graph"]["crossings"], first["graph"]["optimal"], first["graph"]["moved"]) == (3, True, 1)
    assert "crosses 3 edges (4 as drawn); proven optimal" in said
    assert f"1 vertex moved, by {max(changes.values()):.0f}" in said

    second, said = insert(first, "WY", "TX", "--max-move", "40")
    result = second["graph"]
    assert report(second)["valid"]
    assert result["crossings"] == report(second)["crossings"] == 3 + len(result["crossed"])
    assert {"CA", "KS"} in map(set, result["crossed"]) and "order of crossings along each old edge" in said
    marked = [(edge["source"], edge["target"]) for edge in second["edges"] if edge.get("inserted")]
    assert marked == [("CA", "KS"), ("WY", "TX")]
    assert (
        json.loads(fary("layout", "-", stdin=json.dumps(second)).stdout)["graph"]["crossings"]
        <= result["crossings"]
    )


@pytest.mark.parametrize("extension", ["json", "gv", "graphml", "gml", "gexf"])
def test_marks_last_through_every_format(fary, tmp_path, extension):
    first, second = (tmp_path / f"{name}.{extension}" for name in ("first", "second"))
    fary("insert", STATES, "CA", "KS", "--move", "few", "-o", first)
    fary("insert", first, "WY", "TX", "--max-move", "40", "-o", second)
    assert json.loads(fary("check", second, "--to", "json").stdout)["valid"]
    third = json.loads(fary("insert", second, "OH", "GA", "--max-move", "40").stdout)
    assert sum(bool(edge.get("inserted")) for edge in third["edges"]) == 3


def test_pins_and_a_longest_move_hold_and_the_bound_stays_honest(insert):
    given = json.loads(STATES.read_text())
    answer, _ = insert(STATES, "CA", "KS", "--pin", "AZ")
    assert "AZ" not in moved(given, answer) and answer["graph"]["optimal"]
    answer, said = insert(STATES, "CA", "KS", "--max-move", "10")
    assert max(moved(given, answer).values(), default=0) <= 10
    assert [answer["graph"][key] for key in ("crossings", "lower_bound", "optimal")] == [4, 3, False]
    assert "is at least 3 if any vertex may go anywhere" in said


def test_the_pins_of_a_file_are_kept_or_a_note_says_that_they_were_not(insert):
    given = json.loads((CASES / "anchored.json").read_text())
    for options in ([], ["--embedding", "drawn"]):
        answer, said = insert(given, "ash", "birch", *options)
        assert "pins" in said
        assert ("were not kept" in said) == bool({"cedar", "hazel"} & moved(given, answer).keys())
    answer, said = insert(given, "ash", "birch", "--move", "few")
    assert not {"cedar", "hazel"} & moved(given, answer).keys() and "pins" not in said


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--pin", "Utopia"], 'there is no vertex "Utopia"'),
        (["--max-move", "-1"], "at least 0"),
        (["--max-move", "nan"], "must be finite"),
        (["--move", "few", "--embedding", "free"], "keep the drawn embedding"),
        (["--move", "few", "--method", "approx"], "use auto or exact"),
    ],
)
def test_what_cannot_be_honoured_is_refused(insert, options, cause):
    assert cause in insert(STATES, "CA", "KS", *options, status=2)[1]


def test_a_refusal_of_crossed_coordinates_names_a_crossing(insert):
    corners = {"a": (0, 0), "b": (9, 9), "c": (0, 9), "d": (9, 0)}
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in corners.items()]
    given = {"nodes": nodes, "edges": [["a", "b"], ["c", "d"]]}
    said = insert(given, "a", "c", "--embedding", "drawn", status=2)[1]
    assert "a--b" in said and "c--d" in said and "--move few" in said


@pytest.mark.parametrize("options", [[], ["--embedding", "drawn"], ["--move", "few"]])
@pytest.mark.parametrize("name", ["cube.json", "boxes.json"])
def test_every_new_edge_can_be_seen(insert, report, name, options):
    given = json.loads((CASES / name).read_text())
    joined = {frozenset((edge["source"], edge["target"])) for edge in given["edges"]}
    for s, t in itertools.combinations(places(given), 2):
        if {s, t} in joined:
            continue
        answer, _ = insert(given, s, t, *options)
        assert answer["graph"]["optimal"] and report(answer)["clearance"] >= 0.08, (s, t)
        at = places(answer)
        for node in (node for node in answer["nodes"] if "width" in node and node["id"] not in (s, t)):
            squeezed = [(x / node["width"], y / node["height"]) for x, y in (at[node["id"]], at[s], at[t])]
            assert distance_to_segment(*squeezed) > 0.5, (s, t)


@pytest.mark.parametrize("name", ["compiler.gv", "shop.gv", "order.gv", "bread.mmd"])
def test_a_diagram_keeps_its_frames_labels_and_rules(fary, insert, report, name):
    given = json.loads(fary("layout", ROOT / "examples" / name).stdout)
    joined = {frozenset((edge["source"], edge["target"])) for edge in given["edges"]}
    pairs = [pair for pair in itertools.combinations(places(given), 2) if set(pair) not in joined]
    changed = 0
    for s, t in pairs[:: len(pairs) // 6]:
        answer, said = insert(given, "--max-move", "60", "--", s, t)
        found = report(answer)
        assert found["valid"] and answer["graph"].get("clusters") == given["graph"].get("clusters")
        new = [rule for rule in found["broken_rules"] if rule not in report(given)["broken_rules"]]
        assert len(new) == ("does not follow the direction" in said), new
        labels = [["label_box" in edge for edge in own["edges"]] for own in (given, answer)]
        assert labels[1] == [*labels[0], False]
        changed += answer["graph"]["moved"]
    assert changed


def test_python_inserts_into_a_drawing_with_crossings(fary, tmp_path):
    given = json.loads(STATES.read_text())
    G, pos = nx.Graph((edge["source"], edge["target"]) for edge in given["edges"]), places(given)
    first = library.insert_edge(G, "CA", "KS", pos=pos, move="few")
    assert (first.crossings, first.as_drawn, first.optimal) == (3, 4, True)
    assert first.moved == [node for node in G if first.pos[node] != pos[node]]
    assert first.longest_move == pytest.approx(max(math.dist(pos[node], first.pos[node]) for node in G))

    G.add_edge("CA", "KS", inserted=True)
    second = library.insert_edge(
        G, "WY", "TX", pos=first.pos, fixed=["CO"], max_move=40, sizes={"NM": (30, 20)}
    )
    assert "CO" not in second.moved and second.longest_move <= 40
    G.add_edge("WY", "TX")
    assert second.crossings == library.count_crossings(G, second.pos) == 3 + len(second.crossed)
    second.save(tmp_path / "second.json")
    assert json.loads(fary("check", tmp_path / "second.json", "--to", "json").stdout)["valid"]
    assert (tmp_path / "second.json").read_text().count('"inserted"') == 2

    with pytest.raises(library.FaryError, match="Utopia"):
        library.insert_edge(G, "OH", "GA", pos=pos, fixed=["Utopia"])
    with pytest.raises(library.FaryError, match="need the drawing"):
        library.insert_edge(G, "OH", "GA", move="few")
    with pytest.warns(UserWarning, match="clear of"):
        library.insert_edge(
            [(2, 3), (0, 3), (1, 3)], 0, 1, pos={0: (0, 0), 1: (99, 0), 2: (50, 0.1), 3: (50, 50)}, max_move=0
        )
