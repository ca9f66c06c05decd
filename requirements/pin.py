"""Write runtime.txt and tools.txt: the versions that pip resolves today for pyproject.toml.

Arguments go to pip, so `--constraint FILE` holds some versions where they are.
"""

import json
import subprocess
import sys
import tomllib
from pathlib import Path

HERE = Path(__file__).parent


def resolve(requirements: list[str]) -> dict[str, str]:
    command = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--quiet"]
    report = subprocess.check_output([*command, "--report", "-", *sys.argv[1:], *requirements])
    return {each["metadata"]["name"]: each["metadata"]["version"] for each in json.loads(report)["install"]}


def write(name: str, purpose: str, versions: dict[str, str]) -> None:
    pins = sorted(f"{package.lower()}=={version}\n" for package, version in versions.items())
    (HERE / name).write_text(f"# {purpose} Written by `make pins`.\n" + "".join(pins))


def main() -> None:
    project = tomllib.loads((HERE.parent / "pyproject.toml").read_text())
    # Hatchling asks for `editables` when it installs a checkout.
    needed = [*project["project"]["dependencies"], *project["build-system"]["requires"], "editables"]
    extras = [each for extra in project["project"]["optional-dependencies"].values() for each in extra]
    everything = resolve([*needed, *extras, *project["dependency-groups"]["dev"]])
    runtime = {package: everything[package] for package in resolve(needed)}
    write("runtime.txt", "What odeaudit needs to be built and run.", runtime)
    tools = {package: version for package, version in everything.items() if package not in runtime}
    write("tools.txt", "The extras, and what tests, linters and benchmarks need.", tools)


if __name__ == "__main__":
    main()
