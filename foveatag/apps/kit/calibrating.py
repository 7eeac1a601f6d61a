"""The calibration that an application with tags starts with, when it is given no decoder."""

import warnings

import numpy as np

from foveatag.apps.kit.app import Setup
from foveatag.apps.kit.canvas import HEIGHT, NIGHT, WIDTH, Area, Canvas
from foveatag.decoding import Model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop import Loop, LoopSettings
from foveatag.loop.calibration import calibrate_together
from foveatag.loop.scene import Scene
from foveatag.stimulus import CodeSchedule, build_layers, make_codes

# An application may have one tag, and a decoder can only be graded on several.
_KEYS = {str(number + 1): Area(32 + 156 * number, 140, 108, 108) for number in range(4)}
_KEY_COLOUR = (128, 128, 128)
_UNSEEN_CUE_SECONDS = 0.2


def calibrate_users(setup: Setup) -> list[Model] | None:
    """A decoder for each user, in order, or None if they stopped. A real person's is saved."""
    rig, options, users = setup.rig, setup.options, list(setup.streams)
    with Loop(
        rig,
        _keys(setup),
        settings=LoopSettings(users=setup.users_by_stream),
        allow_flashing=options.allow_flashing,
    ) as loop:
        cue_seconds = 1.0 if loop.stage.display.screen.visible else _UNSEEN_CUE_SECONDS
        try:
            results = calibrate_together(
                loop, dict.fromkeys(users), cue_seconds=cue_seconds, seed=options.seed
            )
        except InputError:
            if not loop.stopped:  # Stopping before there is enough to fit is no mistake.
                raise
        if loop.stopped:
            return None
    for viewer in rig.viewers:
        viewer.gaze = None
    for number, (user, result) in enumerate(zip(users, results, strict=True), start=1):
        if result.grade == "poor":
            whose = f"The calibration of {user}" if user else "The calibration"
            message = f"{whose} is poor, so looks will select little. {' '.join(result.advice)}"
            warnings.warn(message, FoveatagWarning, stacklevel=2)
        if path := setup.new_file(f"decoder-{number}.npz"):
            result.model.save(path)
    return [result.model for result in results]


def _keys(setup: Setup) -> Scene:
    options, stimulus, canvas = setup.options, setup.stimulus, Canvas(setup.rig.size)
    canvas.panel(Area(0, 0, WIDTH, HEIGHT), NIGHT, radius=0)
    canvas.text("Calibration: look at the key in the yellow frame", WIDTH / 2, 80, 16, at="m")
    masks = np.zeros((len(_KEYS), *canvas.pixels.shape[:2]), bool)
    for mask, (name, area) in zip(masks, _KEYS.items(), strict=True):
        canvas.panel(area, _KEY_COLOUR, radius=0)
        canvas.text(name, area.left + area.width / 2, area.top + area.height / 2, 24, NIGHT, "m")
        mask[canvas.box(area).region] = True
    layers = build_layers(
        canvas.pixels,
        list(masks),
        names=list(_KEYS),
        geometry=options.geometry,
        style=stimulus.style,
        seed=options.seed,
    )
    codes = make_codes(stimulus.code_family, len(_KEYS), bit_rate=stimulus.bit_rate)
    return Scene(layers, CodeSchedule(codes, stimulus.bit_rate), options.geometry)
