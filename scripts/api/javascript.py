"""The entry points, exports, options and result fields of the npm package, from TypeScript's checker."""

import subprocess
from pathlib import Path

JS = Path(__file__).parents[2] / "js"


def facts(tree: Path) -> set[str]:
    package = tree / "js"
    if not package.exists():
        return set()
    # The source imports the types of its dependencies.
    if not (package / "node_modules").exists():
        (package / "node_modules").symlink_to(JS / "node_modules")
    return set(subprocess.check_output(["node", JS / "list-api.js", package], text=True).splitlines())
