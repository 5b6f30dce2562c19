"""Fails if a public Rust item, Python name or flag of a released commit is gone or has changed.

    python scripts/check_api.py COMMIT target/release/fary

Rust items come from rustdoc's JSON for both trees, Python's from their syntax, and flags from `--help`.
"""

import ast
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
# The crates whose Rust items are promised, and those from which they export some.
PROMISED = ["fary", "fary-formats"]
EXPORTING = ["fary-pictures"]
Json = dict[str, Any]


def rustdoc(tree: Path) -> dict[str, Json]:
    crates = {}
    # In a shared folder, cargo would take what it built from one tree for the other's.
    target = ROOT / ("target" if tree == ROOT else "target/released")
    for name in (name for name in PROMISED + EXPORTING if (tree / "crates" / name).exists()):
        command = [
            "cargo",
            "rustdoc",
            "-q",
            "--lib",
            "--all-features",
            "-p",
            name,
            "--target-dir",
            str(target),
        ]
        command += ["--", "-Zunstable-options", "--output-format=json"]
        output = target / "doc" / f"{name.replace('-', '_')}.json"
        # Cargo must not take an earlier run's file for fresh.
        output.unlink(missing_ok=True)
        subprocess.run(
            command, cwd=tree, env=os.environ | {"RUSTC_BOOTSTRAP": name.replace("-", "_")}, check=True
        )
        crates[output.stem] = json.loads(output.read_text())
    return crates


def shape(value: Any) -> Any:
    """A type or signature without what callers cannot see: ids, private paths and names of arguments."""
    if isinstance(value, list):
        return [shape(part) for part in value]
    if not isinstance(value, dict):
        return value
    if "path" in value:
        return [value["path"].split("::")[-1], shape(value.get("args"))]
    if "is_c_variadic" in value:
        return [[shape(kind) for _, kind in value["inputs"]], shape(value["output"])]
    return {key: shape(part) for key, part in value.items() if key not in ("id", "has_body", "const")}


def rust_items(crates: dict[str, Json], crate: Json, number: int, path: str) -> Iterator[str]:
    if str(number) not in crate["index"]:
        home, *_, name = crate["paths"][str(number)]["path"]
        found = [
            key
            for key, entry in crates[home]["paths"].items()
            if entry["path"][:: len(entry["path"]) - 1 or 1] == [home, name]
        ]
        yield from rust_items(crates, crates[home], int(found[0]), path)
        return
    item = crate["index"][str(number)]
    ((kind, inner),) = item["inner"].items()

    def members(numbers: list[int]) -> Iterator[str]:
        for member in numbers:
            child = crate["index"][str(member)]
            target = child["inner"].get("use") or {"id": member, "name": child["name"]}
            yield from rust_items(crates, crate, target["id"], f"{path}::{target['name']}")

    if kind == "module":
        yield from members(inner["items"])
    elif kind in ("struct", "enum", "variant"):
        form = inner.get("kind", {})
        fields: Any = next(iter(form.values()), []) if isinstance(form, dict) else []
        parts = inner.get("variants") or (fields["fields"] if isinstance(fields, dict) else fields)
        is_open = "non_exhaustive" in str(item["attrs"]) or None in parts
        is_open |= isinstance(fields, dict) and fields["has_stripped_fields"]
        yield f"{kind} {path}"
        if not is_open:
            yield f"{kind} {path} with exactly {len(parts)} members"
        yield from members([part for part in parts if part is not None])
        for block in (crate["index"][str(block)]["inner"]["impl"] for block in inner.get("impls", [])):
            if block["trait"] is None:
                yield from members(block["items"])
            elif not block["is_negative"] and not block["blanket_impl"]:
                yield f"{path}: {json.dumps(shape(block['trait']))}"
    else:
        yield f"{kind} {path} {json.dumps(shape(inner['type'] if kind == 'assoc_const' else inner))}"


def rust_api(tree: Path) -> set[str]:
    crates = rustdoc(tree)
    names = [name.replace("-", "_") for name in PROMISED]
    return {line for name in names for line in rust_items(crates, crates[name], crates[name]["root"], name)}


def python_items(node: ast.AST, path: str) -> Iterator[str]:
    yield path
    if isinstance(node, ast.FunctionDef):
        yield from (f"{path} argument {place} {own.arg}" for place, own in enumerate(node.args.args))
        yield from (f"{path} keyword {own.arg}" for own in node.args.args + node.args.kwonlyargs)
    for member in node.body if isinstance(node, ast.ClassDef) else []:
        name = getattr(member, "name", None) or getattr(getattr(member, "target", None), "id", "_")
        if not name.startswith("_"):
            yield from python_items(member, f"{path}.{name}")


def python_api(tree: Path) -> set[str]:
    package = tree / "python/fary"
    public = re.findall(r'"(\w+)"', (package / "__init__.py").read_text().partition("__all__")[2])
    nodes = [node for file in package.glob("*.py") for node in ast.parse(file.read_text()).body]
    named = [
        node for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name in public
    ]
    return {f"fary.{name}" for name in public} | {
        line for node in named for line in python_items(node, f"fary.{node.name}")
    }


def declared_flags(tree: Path) -> set[str]:
    source = "".join(file.read_text() for file in (tree / "crates/fary-cli/src").rglob("*.rs"))
    fields = re.findall(r"#\[arg\((?:short, )?long[,)].*?pub (\w+):", source, re.DOTALL)
    return {f"--{field.replace('_', '-')}" for field in fields}


def offered_flags(binary: str) -> set[str]:
    helps = (
        subprocess.check_output([binary, name, "--help"], text=True)
        for name in ("insert", "layout", "check", "generate")
    )
    return set(re.findall(r"--[a-z][a-z-]+", "".join(helps)))


def main() -> None:
    commit, binary = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        released = Path(folder)
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        subprocess.run(["tar", "-x", "-m", "-C", folder], input=archive, check=True)
        promised = rust_api(released) | python_api(released) | declared_flags(released)
    broken = promised - rust_api(ROOT) - python_api(ROOT) - offered_flags(binary)
    print(
        *sorted(broken), f"{len(broken)} of {len(promised)} parts of the API of {commit} are broken", sep="\n"
    )
    sys.exit(bool(broken))


if __name__ == "__main__":
    main()
