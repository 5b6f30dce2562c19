"""The names, arguments and defaults of the Python package."""

import importlib
import inspect
import subprocess
import sys
from collections.abc import Iterator
from inspect import Parameter
from pathlib import Path
from unittest.mock import MagicMock


def accepts(signature: inspect.Signature, count: int) -> bool:
    try:
        signature.bind(*range(count))
    except TypeError:
        return False
    return True


def signature_facts(signature: inspect.Signature, path: str) -> Iterator[str]:
    for place, parameter in enumerate(signature.parameters.values(), 1):
        if parameter.kind == Parameter.VAR_KEYWORD:
            yield f"{path} takes further keywords"
        if parameter.kind in (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY):
            yield f"{path} takes the keyword {parameter.name}"
        if parameter.kind == Parameter.POSITIONAL_OR_KEYWORD:
            yield f"{path} takes {parameter.name} as argument {place}"
        if parameter.default is not Parameter.empty:
            yield f"{path}: {parameter.name} defaults to {parameter.default!r}"
    for count in range(len(signature.parameters) + 1):
        if accepts(signature, count):
            yield f"{path} can be called with {count} arguments"


def value_facts(value: object, path: str) -> Iterator[str]:
    yield path
    if inspect.isfunction(value):
        yield from signature_facts(inspect.signature(value), path)
    elif inspect.isclass(value):
        yield from (f"{path} is a {base.__name__}" for base in value.__mro__)
        for name in {*dir(value), *inspect.get_annotations(value)}:
            if not name.startswith("_"):
                yield from value_facts(getattr(value, name, None), f"{path}.{name}")


def print_facts(tree: str) -> None:
    sys.path.insert(0, f"{tree}/python")
    # The native module is private, and importing the package calls nothing in it.
    sys.modules["fary._native"] = MagicMock()
    package = importlib.import_module("fary")
    for name in package.__all__:
        print(*value_facts(getattr(package, name), f"fary.{name}"), sep="\n")


def facts(tree: Path) -> set[str]:
    """Each tree is imported by a process of its own."""
    return set(subprocess.check_output([sys.executable, "-B", __file__, tree], text=True).splitlines())


if __name__ == "__main__":
    print_facts(sys.argv[1])
