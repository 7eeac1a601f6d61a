"""`foveatag download`."""

from typing import Annotated

import typer

from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_notice, print_text


def download(
    url: Annotated[
        str | None,
        typer.Option(help="A mirror's address of the detector, with the tracker beside it."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Fetch and check the detector (YOLOX-Nano) and the tracker (NanoTrack) for use offline.

    Both are under Apache-2.0, and 6 MB together. Commands also fetch them on first use.
    """
    from foveatag.errors import FoveatagError
    from foveatag.segmentation.segmenters.weights import download_tracker_weights, download_weights

    path, tracker = download_weights(url=url), []
    try:
        tracker = download_tracker_weights(beside=url)
    except FoveatagError as error:
        print_notice(f"Note: the detector is here, but the tracker is not. {error}")
    if as_json:
        print_json({"path": path, "tracker": tracker})
    else:
        print_text(f"The weights are in {path.parent}. Try: foveatag segment PHOTO")
