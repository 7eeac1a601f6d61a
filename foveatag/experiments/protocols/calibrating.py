"""The protocol that `foveatag calibrate` runs, cut from any other."""

from pathlib import Path

from foveatag.errors import InputError
from foveatag.experiments.protocols.protocol import CalibrationStage, Protocol, Stimulus, Tags

_KEYS_IN_A_ROW = 4
_SIZES = ("tag_degrees", "gap_degrees")
_KEPT = {"version", "seed", "window", "photodiode", "patience_seconds"}


def calibration_only(protocol: Protocol, picture: Path | None, frequencies: str | None) -> Protocol:
    """Only the calibration of the protocol's first condition, on the tags asked for."""
    if protocol.expressions is not None:
        raise InputError("Expressions are calibrated by their own protocol: use `foveatag run`.")
    tags = next(iter(protocol.tag_sets.values())).model_dump()
    stimulus = next(iter(protocol.stimuli.values())).model_dump(exclude_unset=True)
    if frequencies is not None:
        rates = frequencies.replace(";" if ";" in frequencies else ",", " ").split()
        stimulus |= {"frequencies": [r.replace(",", ".") for r in rates], "phases_degrees": ()}
        keys = [str(number) for number in range(1, len(rates) + 1)]
        rows = [keys[at : at + _KEYS_IN_A_ROW] for at in range(0, len(keys), _KEYS_IN_A_ROW)]
        if len(rates) < 2:
            raise InputError(f"Give two or more frequencies, as in 8,10,12, not {frequencies!r}.")
        tags |= {"keys": tags["keys"] and rows, "max_objects": len(rates), "find": None}
    if picture is not None:
        tags |= {"keys": None, "picture": str(picture.absolute()), "regions": None, "find": None}
    if tags["keys"] is None:
        stimulus = {key: value for key, value in stimulus.items() if key not in _SIZES}
    return Protocol(
        **protocol.model_dump(exclude_unset=True, include=_KEPT),
        title="Calibration",
        instructions="Look at the tag in the yellow frame until its flicker stops.",
        tags=Tags(**tags),
        stimulus=Stimulus(**stimulus),
        calibration=protocol.calibration or CalibrationStage(),
    )
