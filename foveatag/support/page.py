"""One HTML file that holds its own pictures and loads nothing. All text in it is escaped."""

import base64
import io
from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2
from matplotlib.figure import Figure
from PIL import Image

from foveatag import __version__
from foveatag.support.arrays import Picture


def new_figure(width: float = 9.0, height: float = 3.2) -> Figure:
    """A figure that needs no screen, sized in inches."""
    return Figure(figsize=(width, height), dpi=110, layout="constrained")


def literal(text: object) -> str:
    """Users' text for a plot, where dollar signs would otherwise start a formula."""
    return str(text).replace("$", r"\$")


class Page:
    """A report, built from top to bottom."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._blocks: list[dict[str, Any]] = []

    def heading(self, text: str) -> None:
        self._blocks.append({"kind": "heading", "text": text})

    def paragraph(self, text: str) -> None:
        self._blocks.append({"kind": "paragraph", "text": text})

    def notice(self, text: str) -> None:
        """A paragraph that the reader must not miss."""
        self._blocks.append({"kind": "notice", "text": text})

    def headline(self, figures: Mapping[str, str]) -> None:
        """A row of large numbers, keyed by their captions."""
        self._blocks.append({"kind": "headline", "figures": figures})

    def table(self, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self._blocks.append({"kind": "table", "columns": columns, "rows": list(rows)})

    def figure(self, drawing: Figure | Picture, caption: str) -> None:
        png = io.BytesIO()
        if isinstance(drawing, Figure):
            drawing.savefig(png, format="png")
        else:
            Image.fromarray(drawing).save(png, format="png", compress_level=3)
        encoded = base64.b64encode(png.getvalue()).decode()
        self._blocks.append({"kind": "figure", "png": encoded, "text": caption})

    def write(self, path: str | Path) -> Path:
        source = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
        html = jinja2.Template(source, autoescape=True).render(
            title=self._title, blocks=self._blocks, version=__version__
        )
        path = Path(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(html, encoding="utf-8", errors="replace")
        return path
