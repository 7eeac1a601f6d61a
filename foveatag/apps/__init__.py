"""Nine small applications, a file each, to run as they are or to copy. `kit` is what they share."""

from importlib import import_module
from typing import TYPE_CHECKING

from foveatag.errors import unknown_name

if TYPE_CHECKING:
    from foveatag.apps.kit import App

APPS = {
    "appliances": "Two users select a lamp or a music player by look or presence, and control it",
    "game": "Forehead gestures are the buttons, and a pointer works the menu",
    "film": "A film whose scenes follow the viewer, by a script",
    "audience": "Several people's responses against media time",
    "alarm": "Sensors at known places give presence and direction",
    "ar-object": "An object on a marker shows the wearer's state; a relaxed look switches a device",
    "avatar": "A face mirrors expression and arousal",
    "exposure": "Arousal grades the sprites; gaze darkens the video and draws a heat map",
    "camera": "A brightness task, traces in the viewfinder, and automatic pictures",
}


def load_app(name: str) -> type["App"]:
    """The class of one of `APPS`, such as `ArObject` for "ar-object"."""
    words = name.strip().lower().replace("_", "-").split("-")
    if "-".join(words) not in APPS:
        raise unknown_name("application", name, APPS)
    module = import_module(f"{__name__}.{'_'.join(words)}")
    return getattr(module, "".join(word.capitalize() for word in words))


__all__ = ["APPS", "load_app"]
