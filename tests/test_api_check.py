"""scripts/check_api.py notices a loss in each interface, and lets an addition pass."""

import shutil
import sys
from pathlib import Path

import pytest

import check_api
from api import answers, flags, javascript, python, rust

ROOT = Path(__file__).parent.parent


def replace(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def altered_command(binary, folder, command, old, new):
    """A program like fary, but with other words in what one command prints."""
    script = folder / "fary"
    script.write_text(
        f"#!{sys.executable} -S\nimport subprocess, sys\n"
        f"done = subprocess.run([{binary!r}, *sys.argv[1:]], capture_output=True, text=True)\n"
        f"old, new = ({old!r}, {new!r}) if sys.argv[1] == {command!r} else ('', '')\n"
        "sys.stdout.write(done.stdout.replace(old, new))\n"
        "sys.stderr.write(done.stderr.replace(old, new))\n"
        "sys.exit(done.returncode)\n"
    )
    script.chmod(0o755)
    return script


@pytest.mark.parametrize(
    ("command", "old", "new", "lost"),
    [
        ("layout", "--pin <", "--hold <", "fary layout --pin takes a value"),
        ("insert", "--pin <", "--hold <", "fary insert --pin takes a value"),
        ("check", "-o, --output", "    --output", "fary check -o takes a value"),
        ("layout", "[alias: --nodes]", "", "fary layout --nodes takes a value"),
        ("layout", "--no-boxes ", "--no-boxes <WHICH> ", "fary layout --no-boxes takes no value"),
        ("layout", "[default: readable]", "[default: crossings]", "fary layout --goal defaults to readable"),
        ("insert", "approx, two-sat", "approx", "fary insert --method may be two-sat"),
        ("insert", "- drawn:", "- shown:", "fary insert --embedding may be drawn"),
        ("insert", "\n  [T]", "\n  <T>", "fary insert needs no argument 3"),
        ("layout", "pajek, ", "", "fary layout --from may be pajek"),
    ],
)
def test_one_command_loses_a_part_of_its_grammar(binary, tmp_path, command, old, new, lost):
    altered = altered_command(binary, tmp_path, command, old, new)
    assert flags.facts(Path(binary)) - flags.facts(altered) == {lost}


@pytest.mark.parametrize(
    ("command", "old", "new", "lost"),
    [
        ("insert", '"lower_bound"', '"bound"', "`fary insert route.json` writes .graph.lower_bound"),
        ("layout", '"reversed"', '"back"', "`fary layout -` writes .edges[].reversed"),
        ("insert", '"kept"', '"free"', '`fary insert route.json` writes .graph.embedding is "kept"'),
        ("layout", "id,x,y", "id,y,x", "`fary layout network.csv --to positions` writes x in column 2"),
    ],
)
def test_an_answer_loses_a_key_or_a_default(binary, tmp_path, command, old, new, lost):
    losses = answers.facts(Path(binary)) - answers.facts(altered_command(binary, tmp_path, command, old, new))
    assert lost in losses and all(f"`fary {command} " in loss for loss in losses)


def test_every_call_is_understood(binary):
    facts = answers.facts(Path(binary))
    assert all(any(fact.startswith(f"`fary {call}` exits") for fact in facts) for call, _ in answers.CALLS)


@pytest.mark.parametrize(
    ("file", "old", "new", "lost"),
    [
        ("__init__.py", '    "count_crossings",\n', "", "fary.count_crossings"),
        ("_layout.py", "    fixed:", "    pinned:", "fary.layout takes the keyword fixed"),
        ("_layout.py", "effort: float = 1.0", "effort: float = 2.0", "fary.layout: effort defaults to 1.0"),
        ("_layout.py", "    *,\n", "    *,\n    dim: int,\n", "fary.layout can be called with 1 arguments"),
        ("_insertion.py", "\n    optimal:", "\n    proven:", "fary.Insertion.optimal"),
        ("_errors.py", "(ValueError)", "(Exception)", "fary.FaryError is a ValueError"),
        ("_layout.py", "    *,\n", "    *,\n    dim: int = 2,\n", None),
    ],
)
def test_python_loses_a_name_or_a_default(tmp_path, file, old, new, lost):
    shutil.copytree(ROOT / "python", tmp_path / "python", ignore=shutil.ignore_patterns("__pycache__"))
    replace(tmp_path / "python/fary" / file, old, new)
    losses = python.facts(ROOT) - python.facts(tmp_path)
    assert lost in losses if lost else not losses


@pytest.mark.skipif(not (ROOT / "js/node_modules").exists(), reason="scripts/build-npm has not run")
def test_javascript_loses_names(tmp_path):
    package = tmp_path / "js"
    shutil.copytree(ROOT / "js", package, ignore=shutil.ignore_patterns("node_modules", "build", "dist"))
    promised = javascript.facts(tmp_path)
    replace(package / "src/node.ts", "insertEdge, check, render }", "insertEdge, render }")
    replace(package / "src/types.ts", "  noBoxes?: boolean;\n", "")
    replace(package / "src/types.ts", "    optimal: boolean;\n", "")
    replace(package / "src/types.ts", '"readable" | "crossings"', '"readable"')
    replace(package / "package.json", '"./cytoscape"', '"./cy"')
    losses = promised - javascript.facts(tmp_path)
    assert losses >= {
        "node.ts: check",
        "browser.ts: layout(argument 2).noBoxes",
        "browser.ts: insertEdge().graph.optimal",
        'browser.ts: layout(argument 2).goal may be "crossings"',
        "package.json exports ./cytoscape",
    }
    assert "browser.ts: check" not in losses


def test_rust_loses_an_item_or_a_signature(tmp_path):
    (tmp_path / "Cargo.toml").write_text('[workspace]\nmembers = ["crates/*"]\nresolver = "3"\n')
    for name in rust.PROMISED:
        (tmp_path / "crates" / name / "src").mkdir(parents=True)
        (tmp_path / "crates" / name / "Cargo.toml").write_text(f'package = {{name="{name}", edition="2024"}}')
        (tmp_path / "crates" / name / "src/lib.rs").write_text("pub fn gone() {} pub fn seeded(_: u32) {}")
    promised = rust.facts(tmp_path, tmp_path / "target")
    (tmp_path / "crates/fary/src/lib.rs").write_text("pub fn new() {} pub fn seeded(_: u64) {}")
    losses = promised - rust.facts(tmp_path, tmp_path / "target")
    assert sorted(loss.split()[1] for loss in losses) == ["fary::gone", "fary::seeded"]


def test_a_loss_fails_the_check_and_is_named(capsys):
    assert check_api.keeps_promises("release", {"flags": {"old"}}, {"flags": {"old", "new"}})
    assert not check_api.keeps_promises("release", {"flags": {"old"}}, {"flags": {"new"}})
    assert "no longer true: old" in capsys.readouterr().out
