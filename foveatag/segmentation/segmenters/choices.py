"""A segmenter from choices as a command line gives them."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from foveatag.errors import FoveatagError, FoveatagWarning, InputError, unknown_name
from foveatag.segmentation.media.picture_files import pictures_in, read_picture
from foveatag.segmentation.pose import Intrinsics
from foveatag.segmentation.segmenters.classical import ClassicalSegmenter
from foveatag.segmentation.segmenters.cnn import DEFAULT_MIN_SCORE, CnnSegmenter
from foveatag.segmentation.segmenters.faces import FaceSegmenter
from foveatag.segmentation.segmenters.interface import CombinedSegmenter, Segmenter
from foveatag.segmentation.segmenters.known_pictures import KNOWN_SIDE, KnownPictureSegmenter
from foveatag.segmentation.segmenters.markers import (
    DEFAULT_DICTIONARIES,
    ArucoSegmenter,
    QrSegmenter,
)
from foveatag.segmentation.segmenters.onnx_files import checked_model
from foveatag.segmentation.segmenters.onnx_instances import OnnxSegmenter
from foveatag.segmentation.segmenters.onnx_prompted import BoxPromptedSegmenter
from foveatag.segmentation.segmenters.weights import download_weights
from foveatag.support.arrays import Picture
from foveatag.support.pictures import shrunk

MAX_KNOWN_PICTURES = 200


def default_segmenter() -> Segmenter:
    """What the commands use: the detector, fetched on first use, which finds whole things.

    People and surfaces are left out. If it cannot be fetched, this warns and gives the classical
    segmenter.
    """
    try:
        return CnnSegmenter(download_weights(), classes=["things"])
    except (FoveatagError, OSError) as error:
        remedy = "" if "foveatag download" in str(error) else " `foveatag download` tries again."
        warnings.warn(
            "The object detector is missing, so regions stand in that have no names and may be "
            f"parts of things. {error}{remedy}",
            FoveatagWarning,
            stacklevel=2,
        )
        return ClassicalSegmenter()


def build_segmenter(
    find: Iterable[str] = (),
    *,
    model: str | Path | None = None,
    classes: Iterable[str] = (),
    min_score: float | None = None,
    known: Iterable[str | Path] = (),
    dictionaries: Iterable[str] = (),
    marker_size: float = 0.05,
    intrinsics: Intrinsics | None = None,
    mask_models: Sequence[str | Path] = (),
) -> Segmenter:
    """Combine what `find` names: aruco, qr, faces, cnn, classical. Names may be joined by commas.

    `model`, `classes` or `min_score` imply cnn, and `dictionaries` imply aruco. `model` is YOLOX,
    or what `OnnxSegmenter` takes; `mask_models` is what `BoxPromptedSegmenter` takes. `known` lists
    pictures, or folders of them, each named by its file. With no choice at all, it is classical.
    """
    classes, dictionaries = _split(classes), _split(dictionaries)
    # The most specific come first, and so name what several find.
    makers: dict[str, Callable[[], Segmenter]] = {
        "aruco": lambda: ArucoSegmenter(
            dictionaries=dictionaries or DEFAULT_DICTIONARIES,
            size=marker_size,
            intrinsics=intrinsics,
        ),
        "qr": lambda: QrSegmenter(size=marker_size, intrinsics=intrinsics),
        "faces": FaceSegmenter,
        "cnn": lambda: _network(model, classes, min_score, mask_models),
        "classical": ClassicalSegmenter,
    }
    wanted = [name.lower() for name in _split(find)]
    for name in wanted:
        if name not in makers:
            raise unknown_name("segmenter", name, makers)
    if model or classes or mask_models or min_score is not None:
        wanted.append("cnn")
    if dictionaries:
        wanted.append("aruco")
    chosen = [make() for name, make in makers.items() if name in wanted]
    if pictures := _read_known(known):
        chosen.insert(0, KnownPictureSegmenter(pictures, intrinsics=intrinsics))
    return CombinedSegmenter(*chosen) if chosen else ClassicalSegmenter()


def _network(
    model: str | Path | None,
    classes: list[str],
    min_score: float | None,
    mask_models: Sequence[str | Path],
) -> Segmenter:
    min_score = DEFAULT_MIN_SCORE if min_score is None else min_score
    network: Segmenter
    if model is None or _is_yolox(model):
        yolox = CnnSegmenter(model, classes=classes, min_score=min_score)
        network = yolox.boxes if mask_models else yolox
    else:
        network = OnnxSegmenter(model, classes=classes, min_score=min_score)
    return BoxPromptedSegmenter(network, mask_models) if mask_models else network


def _is_yolox(model: str | Path) -> bool:
    checked_model(model)
    try:
        CnnSegmenter(model)
    except InputError:
        return False
    return True


def _split(words: Iterable[str]) -> list[str]:
    joined = words if isinstance(words, str) else ",".join(words)
    return [word.strip() for word in joined.split(",") if word.strip()]


def _read_known(places: Iterable[str | Path]) -> dict[str, Picture]:
    paths: dict[str, Path] = {}
    for place in map(Path, [places] if isinstance(places, str | Path) else places):
        for path in pictures_in(place) if place.is_dir() else [place]:
            if paths.setdefault(path.stem, path) != path:
                raise InputError(f"{paths[path.stem]} and {path} give the same name. Rename one.")
    if len(paths) > MAX_KNOWN_PICTURES:
        raise InputError(f"Give at most {MAX_KNOWN_PICTURES} known pictures, not {len(paths)}.")
    return {name: shrunk(read_picture(path), KNOWN_SIDE) for name, path in paths.items()}
