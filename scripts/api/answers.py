"""What the command answers to some calls: exit statuses, JSON keys, columns, and its unasked choices."""

import json
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

SAMPLES = Path(__file__).parents[2] / "tests/released"
# The values of these keys follow from the defaults, and not from the luck of a search.
SETTINGS = {"outcome", "method", "embedding", "outer_face", "direction", "cost_attribute", "valid", "planar"}
FLOW = """digraph { rankdir=LR; subgraph cluster_a { label=A; subgraph cluster_b { a } b }
  a -> b [label=go]; b -> c; c -> a; { rank=same; c; d } }"""
SQUARE = 'graph { a [pos="0,0"]; b [pos="90,0"]; c [pos="90,90"]; d [pos="0,90"]; a -- b -- c -- d -- a; %s }'

# Each call with its standard input. Between them they meet every key that a release documents.
CALLS = [
    ("generate detour 2", ""),
    ("generate grid 3", ""),
    ("insert route.json", ""),
    ("insert route.json --no-drawing --timings", ""),
    ("insert route.json --embedding free", ""),
    ("insert route.json --max-crossings 0", ""),
    ("insert route.json --method bounded-degree", ""),
    ("insert route.json --to table", ""),
    ("insert - b d --embedding drawn", SQUARE % "a -- c"),
    ("insert - b d --outer-face a,b,c,d", SQUARE % "a -- c"),
    ("insert - b d --cost toll", SQUARE % "a -- c [toll=2]"),
    ("insert - --all-pairs", SQUARE % "a -- c"),
    ("insert - --all-pairs --to table", SQUARE % "a -- c"),
    ("layout network.csv --timings", ""),
    ("layout network.csv --to table", ""),
    ("layout network.csv --to positions", ""),
    ("layout network.csv --to csv", ""),
    ("layout network.csv --to contest", ""),
    ("layout records.dot", ""),
    ("layout -", FLOW),
    ("layout - --pin a", SQUARE % ""),
    ("layout - --graph 2", "D~{\nC~\n"),
    ("check network.csv --to json", ""),
    ("check network.json --to table", ""),
    ("check clusters.json --to json", ""),
    ("check - --to json", "graph { a -- }"),
    ("check - --to json --list-crossings", SQUARE % "a -- c; b -- d"),
]


def key_facts(value: Any, path: str) -> Iterator[str]:
    if isinstance(value, dict):
        for key, part in value.items():
            yield f"{path}.{key}"
            yield from key_facts(part, f"{path}.{key}")
            if key in SETTINGS:
                yield f"{path}.{key} is {json.dumps(part)}"
    elif isinstance(value, list):
        for part in value:
            yield from key_facts(part, f"{path}[]")
    elif value is not None:
        kind = {bool: "truth value", str: "string"}.get(type(value), "number")
        yield f"{path} is a {kind}"


def call_facts(binary: Path, call: str, stdin: str) -> Iterator[str]:
    command = [str(binary), *shlex.split(call)]
    done = subprocess.run(command, input=stdin, cwd=SAMPLES, capture_output=True, text=True)
    # A call that a release does not understand promises nothing.
    if "For more information, try '--help'" in done.stderr:
        return
    yield f"`fary {call}` exits with {done.returncode}"
    if done.stdout.startswith("{"):
        yield from key_facts(json.loads(done.stdout), f"`fary {call}` writes ")
    elif done.stdout:
        header = done.stdout.splitlines()[0].split(",")
        yield from (f"`fary {call}` writes {name} in column {place}" for place, name in enumerate(header, 1))


def facts(binary: Path) -> set[str]:
    return {fact for call, stdin in CALLS for fact in call_facts(binary, call, stdin)}
