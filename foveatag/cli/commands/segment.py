"""`foveatag segment`: a picture's objects, as masks and a preview."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.object_options import (
    WHAT_ELSE_TO_TRY,
    Classes,
    Dictionary,
    FieldOfView,
    Find,
    Known,
    MarkerSize,
    MaskModels,
    MinScore,
    Model,
    Regions,
    chosen_segmenter,
    given_objects,
)
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text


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
    mask_models: MaskModels = None,
) -> None:
    """Find the objects in a picture, and write their masks and a preview."""
    from foveatag import segmentation

    picture = segmentation.read_picture(image)
    given = given_objects(regions, picture, mask_models)
    segmenter = chosen_segmenter(
        picture.shape,
        find,
        has_regions=regions is not None,
        model=model,
        classes=classes,
        min_score=min_score,
        known=known,
        dictionary=dictionary,
        marker_size=marker_size,
        field_of_view=field_of_view,
        mask_models=mask_models,
    )
    objects = given
    if segmenter is not None:
        objects = segmentation.find_objects(
            picture,
            max_objects=len(given) + max_objects,
            segmenter=segmentation.CombinedSegmenter(lambda _: given, segmenter),
        )
    inputs = [image, regions, model, *map(Path, known or ())]
    result = segmentation.save_objects(out, picture, objects, inputs=inputs)
    if as_json:
        print_json(result)
        return
    if objects:
        rows = [(item.id, item.name, f"{item.score:.2f}", *item.box) for item in objects]
        print_table(["id", "name", "score", "left", "top", "width", "height"], rows)
    else:
        print_text(f"No objects found. {WHAT_ELSE_TO_TRY}")
    print_text(f"Wrote preview.png, labels.png and objects.json to {out}")
