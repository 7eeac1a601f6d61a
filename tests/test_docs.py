import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from PIL import Image
from skimage.data import coffee

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def run_in(folder, *arguments):
    Image.fromarray(coffee()).resize((640, 427)).save(folder / "photo.png")
    command = [sys.executable, *arguments]
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=400)
    assert finished.returncode == 0, finished.stderr[-3000:]
    return finished.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page, thielen, tmp_path):
    run_in(tmp_path, ROOT / "tests" / "manual.py", page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_photo_example_selects_what_is_looked_at(tmp_path):
    said = run_in(tmp_path, ROOT / "examples" / "select_in_a_photo.py")
    assert re.findall(r"triggered (.*) ", said) == ["region 3"]


def test_the_api_page_names_only_what_is_exported():
    checked, area = [], None
    for line in (ROOT / "docs" / "api.md").read_text(encoding="utf-8").splitlines():
        if heading := re.match(r"## .*`(foveatag\.\w+)`", line):
            area = heading[1]
        elif line.startswith("| `Loop` method"):
            area = "Loop"
        elif row := re.match(r"\| (`.*?) \| (.*?) \|", line):
            module = re.fullmatch(r"`(?:foveatag\.([a-z]+)|([a-z]+\.[a-z]+))`", row[1])
            where = f"foveatag.{module[1] or module[2]}" if module else area
            owner = import_module("foveatag.experiments").Loop if where == "Loop" else None
            names = re.findall(r"`(\w+)(?:\([^`]*\))?`", row[2] if module else row[1])
            checked += [(name, hasattr(owner or import_module(where), name)) for name in names]
    assert len(checked) > 150
    assert [name for name, exists in checked if not exists] == []
