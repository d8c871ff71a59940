"""Print the lowest allowed version of each dependency, as requirements for pip."""

import re
import tomllib
from pathlib import Path


def floors(project: Path) -> list[str]:
    """Each library that the product uses must state a floor. Development tools need not."""
    table = tomllib.loads(project.read_text(encoding="utf-8"))["project"]
    extras = dict(table["optional-dependencies"])
    tools = [each for each in extras.pop("dev") if ">=" in each]
    optional = [each for extra in extras.values() for each in extra]
    pins = []
    for requirement in table["dependencies"] + optional + tools:
        if not (found := re.match(r"([\w.-]+)>=([\w.]+)", requirement)):
            raise SystemExit(f"{project}: {requirement} states no lowest version")
        pins.append(f"{found[1]}=={found[2]}")
    return pins


if __name__ == "__main__":
    print(*floors(Path("pyproject.toml")), sep="\n")
