"""`foveatag segment`. Its options for finding objects serve other commands too."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text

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


def segment(
    image: Annotated[Path, typer.Argument(help="The picture.")],
    out: Annotated[Path, typer.Option(help="The folder for the result.")] = Path("objects"),
    find: Find = None,
    model: Model = None,
    classes: Classes = None,
    min_score: MinScore = None,
    known: Known = None,
    dictionary: Dictionary = None,
    marker_size: MarkerSize = 0.05,
    field_of_view: FieldOfView = 65.0,
    regions: Regions = None,
    max_objects: Annotated[int, typer.Option(help="The most objects to find.")] = 20,
    as_json: AsJson = False,
) -> None:
    """Find the objects in a picture, and write their masks and a preview."""
    from foveatag import segmentation

    picture = segmentation.read_picture(image)
    given = segmentation.read_regions(regions, picture.shape) if regions else []
    objects = given
    if not regions or any([find, model, classes, known, dictionary, min_score is not None]):
        segmenter = segmentation.build_segmenter(
            find or (),
            model=model,
            classes=classes or (),
            min_score=min_score,
            known=known or (),
            dictionaries=dictionary or (),
            marker_size=marker_size,
            intrinsics=segmentation.Intrinsics.from_field_of_view(
                picture.shape, degrees=field_of_view
            ),
        )
        objects = segmentation.find_objects(
            picture,
            max_objects=len(given) + max_objects,
            segmenter=segmentation.CombinedSegmenter(lambda _: given, segmenter),
        )
    inputs = [path for path in (image, regions, *(known or ())) if path]
    result = segmentation.save_objects(out, picture, objects, inputs=inputs)
    if as_json:
        print_json(result)
        return
    if objects:
        rows = [(item.id, item.name, f"{item.score:.2f}", *item.box) for item in objects]
        print_table(["id", "name", "score", "left", "top", "width", "height"], rows)
    else:
        print_text("No objects found. Try another --find, or give your own with --regions.")
    print_text(f"Wrote preview.png, labels.png and objects.json to {out}")
