"""`foveatag screen`."""

import math
import re
import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_table, print_text
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.display.desktop import DisplayInfo
    from foveatag.display.profiles import ScreenProfile

_CM_PER_UNIT = {"mm": 0.1, "cm": 1.0, "m": 100.0, "in": 2.54, "inch": 2.54, "inches": 2.54}
_HOW_TO_SAVE = (
    "To save a profile: `foveatag screen --card --distance 60`, or with the diagonal in inches, "
    "`foveatag screen --diagonal 24 --distance 60`. --display N chooses the display."
)


def screen(
    display: Annotated[
        int, typer.Option(min=0, metavar="N", help="The display to measure; the primary is 0.")
    ] = 0,
    card: Annotated[
        bool, typer.Option("--card", help="Measure against a bank card held to the screen.")
    ] = False,
    diagonal: Annotated[
        str | None, typer.Option(metavar="INCHES", help="Or type the screen's diagonal.")
    ] = None,
    width: Annotated[
        str | None, typer.Option(metavar="CM", help="Or type the width of its lit area.")
    ] = None,
    distance: Annotated[
        str | None, typer.Option(metavar="CM", help="From the viewer's eyes to the screen.")
    ] = None,
    resolution: Annotated[
        str | None,
        typer.Option(metavar="WxH", help="The pixels of a screen that is not connected."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List the displays, and save one's size and viewing distance for all commands."""
    from foveatag.display.desktop import list_displays
    from foveatag.display.profiles import choose_screen, profiles_path, read_profiles, save_profile

    sizes = [given for given in (card or None, diagonal, width) if given is not None]
    if len(sizes) > 1:
        raise InputError("Give the screen's size once: by --card, --diagonal or --width.")
    if sizes or distance is not None or resolution is not None:
        save_profile(_measure(display, card, diagonal, width, distance, resolution))
    displays = [(info, choose_screen(info.number).profile) for info in list_displays()]
    chosen = choose_screen()
    if as_json:
        print_json(
            {
                "displays": [{**asdict(info), "profile": _plain(p)} for info, p in displays],
                "profiles": [_plain(profile) for profile in read_profiles()],
                "display": chosen.display,
                "pixels_per_degree": chosen.geometry.pixels_per_degree,
                "assumed": chosen.profile is None,
                "file": profiles_path(),
            }
        )
        return
    if displays:
        print_table(["Display", "Name", "Size", "Hz", "Profile"], (_row(*d) for d in displays))
    else:
        print_text("No display is connected.")
    if chosen.profile is None:
        print_text(f"\n{chosen.assumption}\n{_HOW_TO_SAVE}")
    else:
        print_text(f"\nCommands use display {chosen.display}: {_describe(chosen.profile)}.")


def _measure(
    number: int,
    card: bool,
    diagonal: str | None,
    width: str | None,
    distance: str | None,
    resolution: str | None,
) -> "ScreenProfile":
    from foveatag.display.profiles import ScreenProfile, choose_screen

    if distance is None and not sys.stdin.isatty():
        raise InputError("Add --distance, in centimetres from the eyes to the screen.")
    distance = distance or input("Centimetres from the eyes to the screen: ")
    distance_cm = _centimetres("--distance", distance, unit="cm")
    about = _pixels_of(number, resolution)
    across, down = about["resolution"]
    if diagonal is not None:
        width_cm = _centimetres("--diagonal", diagonal, unit="in") / math.hypot(1, down / across)
    elif width is not None:
        width_cm = _centimetres("--width", width, unit="cm")
    elif not card and (known := choose_screen(number).profile):
        width_cm = known.width_cm  # Only the chair has moved.
    else:
        width_cm = _width_by_card(number)
    profile = ScreenProfile(display=number, **about, width_cm=width_cm, distance_cm=distance_cm)
    _ = profile.geometry  # Refuses what no screen can be, before it is saved.
    return profile


def _pixels_of(number: int, resolution: str | None) -> dict[str, Any]:
    from foveatag.display.desktop import find_display, has_screen
    from foveatag.display.window import real_resolution

    if resolution is not None:
        if not (
            sides := re.fullmatch(r"\s*([1-9]\d{0,4})\s*[xX×*]\s*([1-9]\d{0,4})\s*", resolution)
        ):
            raise InputError(f"--resolution is in pixels, as 1920x1080 is, not {resolution!r}.")
        return dict.fromkeys(("size", "resolution"), (int(sides[1]), int(sides[2])))
    if not has_screen():
        raise InputError("No display is connected. Give its pixels, as in --resolution 1920x1080.")
    info = find_display(number)
    return {"name": info.name, "size": info.size, "resolution": real_resolution(info)}


def _width_by_card(number: int) -> float:
    from foveatag.display import open_display, will_open_window
    from foveatag.display.bank_card import measure_with_card

    if not will_open_window(headless=False):
        raise InputError("There is no screen to hold a card to. Give --diagonal or --width.")
    with open_display(fullscreen=True, display=number) as shown:
        if (pixels_per_cm := measure_with_card(shown)) is None:
            raise InputError("The measuring was cancelled, and nothing was saved.")
        return shown.size[0] / pixels_per_cm


def _centimetres(option: str, text: str, *, unit: str) -> float:
    found = re.fullmatch(r"(\d{1,5}(?:[.,]\d{1,2})?|\d{1,5}\.\d+) ?([a-z]*)", _spelt_plainly(text))
    if not found or (found[2] or unit) not in _CM_PER_UNIT:
        raise InputError(f"{option} is a length such as 24, 15.6in or 60cm, not {text!r}.")
    return float(found[1].replace(",", ".")) * _CM_PER_UNIT[found[2] or unit]


def _spelt_plainly(length: str) -> str:
    return length.strip().lower().replace('"', "in").replace("″", "in")


def _row(info: "DisplayInfo", profile: "ScreenProfile | None") -> tuple[object, ...]:
    size, rate = f"{info.size[0]} x {info.size[1]}", f"{info.reported_rate:g}"
    return info.number, info.name, size, rate, _describe(profile) if profile else "none"


def _describe(profile: "ScreenProfile") -> str:
    return (
        f"{profile.diagonal_inches:.1f} inches at {profile.distance_cm:g} cm, "
        f"{profile.geometry.pixels_per_degree:.1f} pixels per degree"
    )


def _plain(profile: "ScreenProfile | None") -> dict[str, Any] | None:
    if profile is None:
        return None
    return {**profile.model_dump(), "pixels_per_degree": profile.geometry.pixels_per_degree}
