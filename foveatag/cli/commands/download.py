"""`foveatag download`."""

from typing import Annotated

import typer

from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_text


def download(
    url: Annotated[
        str | None, typer.Option(help="Another address of the same file, such as a mirror.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Fetch and check the object detector's weights (YOLOX-Nano, Apache-2.0, 4 MB)."""
    from foveatag.segmentation import download_weights

    path = download_weights(url=url)
    if as_json:
        print_json({"path": path})
    else:
        print_text(f"The weights are in {path}. Try: foveatag segment PHOTO --find cnn")
