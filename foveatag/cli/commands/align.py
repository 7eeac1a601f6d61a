"""`foveatag align`."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.live_options import Fullscreen
from foveatag.cli.object_options import Dictionary
from foveatag.cli.options import AsJson, DisplayNumber
from foveatag.cli.printing import print_json, print_notice, print_text
from foveatag.cli.video_options import CameraNumber, Size, VideoPath, open_footage, parse_size
from foveatag.errors import DeviceError, InputError

_POOR_SHARE_OF_WIDTH = 0.02

Points = Annotated[
    Path | None,
    typer.Option(help="A table of camera_x, camera_y, display_x, display_y. Needs --size."),
]
Click = Annotated[
    bool, typer.Option("--click", help="Use no marker: click each spot in the camera's picture.")
]


def align(
    video: VideoPath = None,
    camera: CameraNumber = None,
    points: Points = None,
    click: Click = False,
    dictionary: Dictionary = None,
    out: Annotated[Path, typer.Option(help="The file to write.")] = Path("alignment.npz"),
    size: Size = None,
    fullscreen: Fullscreen = False,
    as_json: AsJson = False,
    display: DisplayNumber = None,
) -> None:
    """Align a see-through display with its camera, for `overlay --see-through`."""
    from foveatag.display import DEFAULT_SIZE, will_open_window
    from foveatag.display.profiles import choose_screen
    from foveatag.loop import Loop, open_rig
    from foveatag.overlay import align_display, read_point_pairs
    from foveatag.segmentation import build_segmenter
    from foveatag.stimulus import DisplayAlignment

    if out.exists():
        raise InputError(f"{out} exists already. Choose another --out, or delete it.")
    sides = parse_size(size)
    out.parent.mkdir(parents=True, exist_ok=True)
    if points is not None:
        if sides is None or video is not None or camera is not None:
            raise InputError("--points needs the display's --size, as 1280x720, and no camera.")
        alignment = DisplayAlignment.fit(*read_point_pairs(points), sides)
    else:
        markers = None if click else build_segmenter(["aruco"], dictionaries=dictionary or ())
        with open_footage(video, camera) as footage:
            if not will_open_window(headless=False):
                raise DeviceError("There is no screen to align. Connect it, or give --points.")
            number = choose_screen(display).display
            rig = open_rig([], size=sides or DEFAULT_SIZE, fullscreen=fullscreen, display=number)
            with rig, Loop(rig) as loop:
                alignment = align_display(loop, footage, markers)
    alignment.save(out)
    if alignment.rms_error > _POOR_SHARE_OF_WIDTH * alignment.size[0]:
        print_notice("Note: the points disagree, so overlays will miss their objects. Align again.")
    if as_json:
        print_json({**vars(alignment), "out": out})
    else:
        print_text(f"The fit misses its points by {alignment.rms_error:.1f} px RMS. Wrote {out}")
