"""DOT or Mermaid that lacks a brace or its first line is an error, and never a list of odd names."""

import json

import pytest


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("digraph G\n a -> b\n b -> c\n}\n", "line 2, column 2"),
        ("digraph G\n a -> b;\n b -> c;\n", "line 2, column 2"),
        ("graph G\n a -- b\n b -- c\n}", "line 2, column 2"),
        ("// a comment\ndigraph\n a -> b\n}", "line 3, column 4"),
        ('strict digraph "x y"\n a->b\n b->c\n}', "line 2, column 2"),
        ("digraph G\n a\n b\n}", "line 2, column 2"),
        ("digraph G (\n a -> b\n b -> c\n)", "line 1, column 11"),
        ("digraph G [\n a -> b\n b -> c\n]", "line 1, column 11"),
        ("digraph G", "line 1, column 10"),
        ("{\na -> b\nb -> c\n}", "line 1, column 1"),
        ("G {\na -> b\nb -> c\n}", "line 1, column 1"),
        ("diagraph G\n{\n a->b\n b->c\n}", "line 2, column 1"),
        ("a -> b\nb -> c\n" * 200 + "};", "line 401, column 1"),
        ("a --> b\nsubgraph x\nb --> c\nc --> d\nd --> e\nend", "line 2, column 1"),
    ],
    ids=lambda value: value[:20],
)
def test_a_broken_block_is_refused_at_its_place(fary, text, place):
    done = fary("layout", "-", stdin=text, status=None)
    assert done.returncode != 0 and f"{place}:" in done.stderr and "DOT" in done.stderr


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("graph theory\ngraph algebra\n", {"graph", "theory", "algebra"}),
        ("digraph graph\ntree graph\n", {"digraph", "graph", "tree"}),
        ("digraph -> graph\ntree -> graph\n", {"digraph", "graph", "tree"}),
        ("Graph 1\na -> b\nb -> c\n", {"a", "b", "c"}),
        ('a -> b\nb -> "}"\n', {"a", "b", "}"}),
        ('{"a->b": ["c"], "c": []}', {"a->b", "c"}),
    ],
)
def test_a_list_may_hold_the_same_words(fary, text, names):
    assert {node["id"] for node in json.loads(fary("layout", "-", stdin=text).stdout)["nodes"]} == names
