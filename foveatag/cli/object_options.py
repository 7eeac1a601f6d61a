"""Options of the commands that find objects."""

from pathlib import Path
from typing import Annotated

import typer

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
