"""The public items of the Rust crates with their signatures, from rustdoc's JSON."""

import json
import os
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# The crates whose items are promised, and those from which they export some.
PROMISED = ["fary", "fary-formats"]
EXPORTING = ["fary-pictures"]
Json = dict[str, Any]


def rustdoc(tree: Path, target: Path) -> dict[str, Json]:
    crates = {}
    for name in (name for name in PROMISED + EXPORTING if (tree / "crates" / name).exists()):
        command = ["cargo", "rustdoc", "-q", "--lib", "--all-features", "-p", name]
        command += ["--target-dir", str(target), "--", "-Zunstable-options", "--output-format=json"]
        output = target / "doc" / f"{name.replace('-', '_')}.json"
        # Cargo must not take an earlier run's file for fresh.
        output.unlink(missing_ok=True)
        subprocess.run(command, cwd=tree, env=os.environ | {"RUSTC_BOOTSTRAP": output.stem}, check=True)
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


def facts(tree: Path, target: Path) -> set[str]:
    """`target` is the folder in which Cargo builds."""
    crates = rustdoc(tree, target)
    names = [name.replace("-", "_") for name in PROMISED]
    return {line for name in names for line in rust_items(crates, crates[name], crates[name]["root"], name)}
