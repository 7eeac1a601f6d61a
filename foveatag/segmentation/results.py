"""The objects of one picture, saved to a folder."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from foveatag.segmentation.drawing import draw_objects
from foveatag.segmentation.given.box_files import FORMAT_VERSION
from foveatag.segmentation.media.picture_files import write_picture
from foveatag.segmentation.objects import SceneObject, label_picture
from foveatag.support.arrays import Picture
from foveatag.support.destinations import check_not_overwritten


def save_objects(
    folder: str | Path,
    picture: Picture,
    objects: Sequence[SceneObject],
    *,
    inputs: Iterable[Path | None] = (),
) -> dict[str, Any]:
    """Write labels.png, preview.png and objects.json, but over none of `inputs`.

    Returns the content of objects.json.
    """
    paths = [Path(folder, name) for name in ("labels.png", "preview.png", "objects.json")]
    check_not_overwritten(inputs, paths)
    labels, preview, listing = paths
    content = {
        "format_version": FORMAT_VERSION,
        "width": picture.shape[1],
        "height": picture.shape[0],
        "objects": [_described(item) for item in objects],
    }
    write_picture(labels, label_picture(objects, picture.shape))
    write_picture(preview, draw_objects(picture, objects))
    listing.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")
    return content


def _described(item: SceneObject) -> dict[str, Any]:
    pose = item.pose and {
        "rotation": item.pose.rotation.tolist(),
        "translation": item.pose.translation.tolist(),
        "corners": item.pose.corners.tolist(),
    }
    return {
        "id": item.id,
        "name": item.name,
        "score": round(float(item.score), 4),
        "box": [int(value) for value in item.box],
        "area": item.area,
        "pose": pose,
    }
