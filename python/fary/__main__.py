"""The `fary` command."""

import sys

from fary import _native


def main() -> None:
    sys.exit(_native.command(["fary", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
