import re
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image
from skimage.data import coffee

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PAGES_WITH_EXAMPLES = [
    page for page in PAGES if re.search("```(python|sh)", page.read_text("utf-8"))
]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def run_in(folder, *arguments):
    Image.fromarray(coffee()).resize((640, 427)).save(folder / "photo.png")
    command = [sys.executable, *arguments]
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=400)
    assert finished.returncode == 0, finished.stderr[-3000:]
    return finished.stdout


@pytest.mark.parametrize("page", PAGES_WITH_EXAMPLES, ids=name_of)
def test_the_examples_of_a_page_run(page, thielen, tmp_path):
    run_in(tmp_path, ROOT / "tests" / "manual.py", page)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_links_of_a_page_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_photo_example_selects_what_is_looked_at(tmp_path):
    said = run_in(tmp_path, ROOT / "examples" / "select_in_a_photo.py")
    assert re.findall(r"triggered (.*) ", said) == ["coffee"]


def test_no_picture_in_the_manual_moves():
    pictures = sorted((ROOT / "docs" / "pictures").iterdir())
    assert pictures
    for path in pictures:
        with Image.open(path) as picture:
            assert not getattr(picture, "is_animated", False), path
