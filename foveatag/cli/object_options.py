"""Options of the commands that find objects."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from foveatag.cli.printing import print_notice
from foveatag.errors import FoveatagError

if TYPE_CHECKING:
    from foveatag.segmentation import NanoTrack, SceneObject, Segmenter
    from foveatag.support.arrays import Picture

WHAT_ELSE_TO_TRY = (
    "People and surfaces need --classes all. Or try --find classical, or give --regions."
)

Find = Annotated[
    list[str] | None,
    typer.Option(
        help="cnn (the default: whole things), classical, faces, aruco or qr; or several."
    ),
]
Model = Annotated[
    Path | None, typer.Option(help="Your own .onnx network: YOLOX, YOLO-seg or Mask R-CNN.")
]
MaskModels = Annotated[
    list[Path] | None,
    typer.Option(
        "--mask-model",
        help="A box-prompted .onnx model, such as SAM, that turns boxes into masks. "
        "Give it twice for an encoder and a decoder.",
    ),
]
Classes = Annotated[
    list[str] | None,
    typer.Option(
        help="What the network finds, as in cup,bottle. By default `things`, which leaves out "
        "people and surfaces; add to it, as in things,person, or give `all`."
    ),
]
MinScore = Annotated[
    float | None, typer.Option(help="The network's least score for an object; 0.3 unless given.")
]
Known = Annotated[
    list[str] | None,
    typer.Option(
        help="A picture of a flat object to find, a folder of them, or the address of a "
        "`foveatag library`, which is then sent the views that are not known here."
    ),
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
    known: list[str] | None,
    dictionary: list[str] | None,
    marker_size: float,
    field_of_view: float,
    mask_models: list[Path] | None = None,
) -> "Segmenter | None":
    """What these options ask for. None if all objects are given, by a file or by the mouse."""
    from foveatag.overlay.library import LibraryClient, is_address
    from foveatag.segmentation import (
        CombinedSegmenter,
        Intrinsics,
        build_segmenter,
        default_segmenter,
        download_weights,
    )

    kinds = [kind.strip() for kind in ",".join(find or ()).split(",") if kind.strip()]
    automatic = [kind for kind in kinds if kind.lower() != "mouse"]
    is_asked_for = any([automatic, model, classes, known, dictionary, min_score is not None])
    if (kinds or has_regions) and not is_asked_for:
        return None
    if not is_asked_for and not mask_models:
        return default_segmenter()
    has_network = "cnn" in map(str.lower, automatic) or any([model, classes, min_score is not None])
    has_network |= bool(mask_models) and not has_regions
    if has_network and model is None:
        download_weights()
    intrinsics = Intrinsics.from_field_of_view(shape, degrees=field_of_view)
    libraries = [LibraryClient(at, intrinsics=intrinsics) for at in known or () if is_address(at)]
    files = [place for place in known or () if not is_address(place)]
    if libraries and not any([automatic, has_network, files, dictionary]):
        return CombinedSegmenter(*libraries)
    others = build_segmenter(
        automatic,
        model=model,
        classes=classes or (["things"] if has_network else []),
        mask_models=(mask_models or ()) if has_network else (),
        min_score=min_score,
        known=files,
        dictionaries=dictionary or (),
        marker_size=marker_size,
        intrinsics=intrinsics,
    )
    parts = getattr(others, "segmenters", [others])
    return CombinedSegmenter(*libraries, *parts) if libraries else others


def given_objects(
    regions: Path | None, picture: "Picture", mask_models: list[Path] | None
) -> "list[SceneObject]":
    """The objects of --regions, as masks if there is a model to make them."""
    from foveatag.segmentation import BoxPromptedSegmenter, read_regions
    from foveatag.segmentation.objects import without_overlap

    given = read_regions(regions, picture.shape) if regions else []
    if given and mask_models:
        return without_overlap(BoxPromptedSegmenter(lambda _: given, mask_models)(picture))
    return given


def tracker_network(find: list[str] | None, *, has_regions: bool) -> "NanoTrack | None":
    """Fetched on first use. Markers are rigid, and need none."""
    from foveatag.segmentation import NanoTrack
    from foveatag.segmentation.segmenters.weights import download_tracker_weights

    kinds = {kind.strip().lower() for kind in ",".join(find).split(",")} if find else set()
    if kinds and kinds <= {"aruco", "qr"} and not has_regions:
        return None
    try:
        return NanoTrack(download_tracker_weights())
    except (FoveatagError, OSError):
        print_notice(
            "Note: the tracker's network could not be fetched, so things that bend or turn are "
            "followed by their colours alone. Run `foveatag download` when online."
        )
        return None
