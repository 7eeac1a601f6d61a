"""Prints pip constraints that hold each requirement to the lowest version that it declares."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
for requirement in [
    *project["dependencies"],
    *extras["devices"],
    *extras["outputs"],
    *extras["bids"],
]:
    if lowest := re.match(r"([\w.-]+)>=([\w.]+)", requirement):
        print(f"{lowest[1]}=={lowest[2]}")
