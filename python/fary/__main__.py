"""The `fary` command."""

import sys
import sysconfig
from pathlib import Path

from fary import _native


def main() -> None:
    # The script's name tells whether it stands in for `dot`, and `fary links` needs its path.
    sys.exit(_native.command(sys.argv))


if __name__ == "__main__":
    sys.argv[0] = str(Path(sysconfig.get_path("scripts"), "fary"))
    main()
