"""Objects that the user gives: boxes, masks and label pictures."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation.given.box_files import read_boxes
from foveatag.segmentation.given.mask_files import read_labels
from foveatag.segmentation.media.picture_files import FORMATS, pictures_in
from foveatag.segmentation.objects import MAX_OBJECTS, SceneObject, numbered, without_overlap
from foveatag.support.boxes import Box

_MIN_SPECK_SHARE = 0.01  # Of the largest part of a mask; anything smaller is a slip of the brush.


def objects_from_boxes(
    boxes: Iterable[Sequence[float]] | Mapping[str, Sequence[float]],
    shape: Sequence[int],
    *,
    names: Sequence[str] | None = None,
) -> list[SceneObject]:
    """An object for each (left, top, width, height), in a picture of `shape`.

    `boxes` may map names to boxes. Where boxes overlap, the smaller one gets the pixels.
    """
    if isinstance(boxes, Mapping):
        return objects_from_boxes(boxes.values(), shape, names=names or list(map(str, boxes)))
    listed = list(boxes)
    _check_count(len(listed))
    names = [""] * len(listed) if names is None else names
    if len(names) != len(listed):
        raise InputError(f"There are {len(listed)} boxes but {len(names)} names. Give one each.")
    return _apart(
        [
            SceneObject.from_box(box, shape, name=name or f"box {number}")
            for number, (box, name) in enumerate(zip(listed, names, strict=True), start=1)
        ]
    )


def objects_from_labels(labels: NDArray[Any]) -> list[SceneObject]:
    """An object for each value above 0 in `labels (height, width)`, or each part of a bool mask.

    Ids count from 1 in the order of the values, and the names give the values.
    """
    if labels.ndim != 2 or labels.dtype.kind not in "biu" or labels.min(initial=0) < 0:
        raise InputError(
            f"Labels are a (height, width) array of bools or of whole numbers from 0, "
            f"not {labels.dtype} {labels.shape}."
        )
    if labels.dtype == bool:
        labels = _parts(labels)
    values = np.union1d(labels, np.zeros(1, labels.dtype))
    _check_count(len(values) - 1)
    regions = ndimage.find_objects(np.searchsorted(values, labels))
    return numbered(
        SceneObject(
            box=Box.from_region(region),
            box_mask=labels[region] == value,
            picture_shape=(labels.shape[0], labels.shape[1]),
            name=f"region {value}",
        )
        for value, region in zip(values[1:], regions, strict=True)
    )


def read_regions(path: str | Path, shape: Sequence[int]) -> list[SceneObject]:
    """The objects of a JSON or CSV file of boxes, a mask or label picture, or a folder of masks."""
    path = Path(path)
    if path.is_dir():
        files = pictures_in(path)
        _check_count(len(files))
        found = _apart(
            [SceneObject.from_mask(read_labels(file, shape) > 0, name=file.stem) for file in files]
        )
    elif path.suffix.lower() in FORMATS:
        found = objects_from_labels(read_labels(path, shape))
        if len(found) == 1:
            found = [replace(found[0], name=path.stem)]
    else:
        names, boxes = read_boxes(path)
        found = objects_from_boxes(boxes, shape, names=names)
    if not found:
        raise InputError(f"{path} marks no object. Give a box, or a mask that is not all black.")
    return found


def _check_count(count: int) -> None:
    if count > MAX_OBJECTS:
        raise InputError(
            f"There are {count:,} regions, over the limit of {MAX_OBJECTS:,}. Give fewer. "
            "A label picture needs one flat colour per object, saved as PNG."
        )


def _apart(objects: list[SceneObject]) -> list[SceneObject]:
    objects = numbered(objects)
    visible = without_overlap(objects)
    kept = {item.id for item in visible}
    if hidden := [repr(item.name) for item in objects if item.id not in kept]:
        message = f"Left out, since other regions cover them wholly: {', '.join(hidden[:10])}."
        warnings.warn(message, FoveatagWarning, stacklevel=3)
    return numbered(visible)


def _parts(mask: NDArray[np.bool_]) -> NDArray[Any]:
    parts, _ = ndimage.label(mask, np.ones((3, 3)))
    areas = np.bincount(parts.ravel())
    areas[0] = 0
    is_kept = areas > _MIN_SPECK_SHARE * areas.max()
    return (np.cumsum(is_kept) * is_kept)[parts]
