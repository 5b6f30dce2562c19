"""What the benchmarks share: running a program with its time and memory, Graphviz's files, and tables."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Run:
    """A finished program. `megabytes` is its peak resident memory; `status` is negative after a signal."""

    output: bytes
    errors: str
    status: int
    seconds: float
    cpu_seconds: float
    megabytes: float


def run(command: Sequence[str | Path], stdin: bytes = b"", timeout: float = 300, check: bool = True) -> Run:
    """Runs a command, and kills it after `timeout` seconds. With `check`, a failure raises.

    Linux counts this script's own memory at the start towards the peak, so keep the script small.
    """
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        given.write(stdin)
        given.seek(0)
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=given, stdout=out, stderr=err)
        watchdog = threading.Timer(timeout, process.kill)
        watchdog.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            watchdog.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        output, errors = out.read(), err.read().decode(errors="replace")
    if check and process.returncode != 0:
        raise RuntimeError(f"{command[0]} ended with status {process.returncode}: {errors.strip()[-500:]}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(output, errors, process.returncode, seconds, usage.ru_utime + usage.ru_stime, megabytes)


def dot_files(folder: Path) -> list[Path]:
    return sorted([*folder.glob("*.dot"), *folder.glob("*.gv")])


def graphviz_json(output: bytes) -> Any:
    """The first graph of `-Tjson0`. Graphviz passes on a file's control characters and stray bytes."""
    return json.JSONDecoder(strict=False).raw_decode(output.decode(errors="replace"))[0]


def cell(value: object) -> str:
    """A table cell: three significant digits for a float, grouped digits for a count, a dash for None."""
    if value is None:
        return "–"
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    if isinstance(value, int) and not isinstance(value, bool):
        return f"{value:,}"
    return str(value).replace("|", "\\|")


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, each row as soon as it is known, and then an empty line."""
    print("| " + " | ".join(header) + " |")
    print("|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(map(cell, row)) + " |", flush=True)
    print()
