"""Options of the commands that find objects."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from foveatag.segmentation import Segmenter

Find = Annotated[
    list[str] | None,
    typer.Option(help="classical (the default), cnn, faces, aruco or qr. Several may be given."),
]
Model = Annotated[
    Path | None, typer.Option(help="A YOLOX network (.onnx), in place of the downloaded one.")
]
Classes = Annotated[
    list[str] | None, typer.Option(help="Only these classes of the network, as in cup,bottle.")
]
MinScore = Annotated[
    float | None, typer.Option(help="The network's least score for an object; 0.3 unless given.")
]
Known = Annotated[
    list[Path] | None, typer.Option(help="A picture of a flat object to find, or a folder of them.")
]
Dictionary = Annotated[
    list[str] | None, typer.Option(help="The ArUco dictionary, such as 4x4_50 or apriltag_36h11.")
]
MarkerSize = Annotated[float, typer.Option(help="The side of markers and QR codes, in metres.")]
FieldOfView = Annotated[
    float, typer.Option(help="Degrees that the camera sees along the longer side, for poses.")
]
Regions = Annotated[
    Path | None,
    typer.Option(help="Your own objects: boxes (JSON, CSV), a mask or label picture, or a folder."),
]


def chosen_segmenter(
    shape: tuple[int, ...],
    find: list[str] | None,
    *,
    has_regions: bool,
    model: Path | None,
    classes: list[str] | None,
    min_score: float | None,
    known: list[Path] | None,
    dictionary: list[str] | None,
    marker_size: float,
    field_of_view: float,
) -> "Segmenter | None":
    """What these options ask for. None if all objects are given, by a file or by the mouse."""
    from foveatag.segmentation import Intrinsics, build_segmenter

    kinds = [kind.strip() for kind in ",".join(find or ()).split(",") if kind.strip()]
    automatic = [kind for kind in kinds if kind.lower() != "mouse"]
    is_asked_for = any([automatic, model, classes, known, dictionary, min_score is not None])
    if (kinds or has_regions) and not is_asked_for:
        return None
    return build_segmenter(
        automatic,
        model=model,
        classes=classes or (),
        min_score=min_score,
        known=known or (),
        dictionaries=dictionary or (),
        marker_size=marker_size,
        intrinsics=Intrinsics.from_field_of_view(shape, degrees=field_of_view),
    )
