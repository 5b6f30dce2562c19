"""The arguments, flags, values and defaults of each command, from its `--help`."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

# An entry of the help starts with a flag or an argument, and runs on over lines that are indented further.
ENTRY = re.compile(r"^(?:  [-<\[]|      --).*(?:\n(?: {8}.*)?$)*", re.MULTILINE)
FLAG = re.compile(r"\s*(?:(?P<short>-\w), )?(?P<long>--[\w-]+)(?P<value> <)?")
# The help shortens the lists of formats, and the error for an unknown one has them whole.
LIST_OF_FORMATS = re.compile(r"(?:the formats are|it writes) (.*)")


def printed(binary: Path, *words: str) -> str:
    done = subprocess.run([binary, *words], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return done.stdout + done.stderr


def value_facts(entry: str, subject: str) -> Iterator[str]:
    # A default of several words describes a behaviour, which `answers` checks.
    for default in re.findall(r"\[default: (\S+)\]", entry):
        yield f"{subject} defaults to {default}"
    values = re.findall(r"^ +- ([\w-]+)", entry, re.MULTILINE)
    for listed in re.findall(r"\[possible values: (.*?)\]", entry):
        values += listed.split(", ")
    yield from (f"{subject} may be {value}" for value in values)


def command_facts(binary: Path, command: str) -> Iterator[str]:
    yield f"fary {command}"
    place = 0
    for entry in ENTRY.findall(printed(binary, command, "--help")):
        if flag := FLAG.match(entry):
            aliases = " ".join(re.findall(r"\[alias(?:es)?: (.*?)\]", entry))
            names = [flag["long"], flag["short"], *re.findall(r"-[\w-]+", aliases)]
            for name in filter(None, names):
                yield f"fary {command} {name} takes {'a' if flag['value'] else 'no'} value"
            yield from value_facts(entry, f"fary {command} {flag['long']}")
            if flag["long"] in ("--from", "--to"):
                for listed in LIST_OF_FORMATS.findall(printed(binary, command, flag["long"], "?")):
                    yield from (f"fary {command} {flag['long']} may be {name}" for name in listed.split(", "))
        elif not entry.startswith("  -"):
            place += 1
            yield f"fary {command} takes argument {place}"
            if entry.startswith("  ["):
                yield f"fary {command} needs no argument {place}"
            yield from value_facts(entry, f"fary {command} argument {place}")


def facts(binary: Path) -> set[str]:
    listing = printed(binary, "--help").partition("Commands:\n")[2].partition("\n\n")[0]
    commands = [line.split()[0] for line in listing.splitlines()]
    return {fact for command in commands if command != "help" for fact in command_facts(binary, command)}
