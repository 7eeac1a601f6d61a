"""The stimulus that a decoder was calibrated on: noting it, showing it again, and checking it."""

import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, Literal

import numpy as np
from pydantic import Field

from foveatag.decoding import FrequencyDecoder, Model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.stimulus import (
    CODE_FAMILIES,
    CodeSchedule,
    FlickerSchedule,
    Layers,
    Schedule,
    StimulusStyle,
    make_codes,
)
from foveatag.stimulus.codes.families import DEFAULT_BIT_RATE, DEFAULT_FAMILY
from foveatag.support.arrays import FloatArray

Models = Model | Iterable[Model] | None

# These say where the pattern goes. The response is to the pattern, so a decoder does not mind.
_SHAPE_KEYS = {"overlay", "overlay_degrees", "overlay_colour", "tiny_degrees"}
_PATTERN_KEYS = StimulusStyle.model_fields.keys() - _SHAPE_KEYS


class TagStimulus(StimulusStyle):
    """A look, and the codes that it follows. The keys are those of a protocol's `[stimulus]`."""

    code_family: Literal[CODE_FAMILIES] = DEFAULT_FAMILY  # type: ignore[valid-type]
    bit_rate: float = Field(default=DEFAULT_BIT_RATE, ge=1, le=1000)
    """Bits of code a second. It should divide the screen's refresh rate."""

    @property
    def style(self) -> StimulusStyle:
        return StimulusStyle(**self.model_dump(include=set(StimulusStyle.model_fields)))

    def settings(self) -> dict[str, Any]:
        """All that a decoder keeps of it, defaults included, since those may change."""
        return self.model_dump(mode="json", exclude=_SHAPE_KEYS)

    def describe(self) -> str:
        """One line, with the settings that differ from the default look."""
        usual, own = StimulusStyle().model_dump(), self.model_dump(include=_PATTERN_KEYS)
        look = _listed({key: value for key, value in own.items() if value != usual[key]})
        return f"{look or 'the default look'}, {self.code_family} codes at {self.bit_rate:g} Hz"


def stimulus_settings(models: Models) -> dict[str, Any]:
    """The settings that the first decoder of attention was calibrated on, as far as it knows.

    One that was trained from files, or by an earlier release, knows only its codes and bit rate.
    """
    if (model := _of_attention(models)) is None:
        return {}
    settings = dict(model.stimulus or {})
    if unknown := settings.keys() - TagStimulus.model_fields.keys():
        raise InputError(
            f"The decoder was calibrated with the setting {min(unknown)!r}, which this foveatag "
            "does not know. Upgrade foveatag, or calibrate again."
        )
    if (bit_rate := getattr(model.decoder, "bit_rate", None)) is not None:
        settings["bit_rate"] = float(bit_rate)
        if "code_family" not in settings and (codes := model.decoder.codes) is not None:
            settings["code_family"] = family_of(np.asarray(codes, float), bit_rate)
    return settings


def stimulus_for(models: Models, changes: Sequence[str] = ()) -> TagStimulus:
    """The stimulus to show to these decoders: their own, or the default where they have none.

    `changes` are as typed on a command line, such as `"strength=45"`.
    """
    settings = stimulus_settings(models)
    for change in changes:
        key, equals, value = (part.strip() for part in change.lower().partition("="))
        if not equals:
            raise InputError(f"A setting is written KEY=VALUE, as strength=45 is, not {change!r}.")
        settings[key.replace("-", "_")] = value.strip("\"'")
    return TagStimulus(**settings)


def schedule_for(
    models: Models, n_tags: int, *, seed: int = 0, stimulus: TagStimulus | None = None
) -> CodeSchedule | FlickerSchedule:
    """The decoder's own frequencies or codes. If it has too few codes, others of their family.

    A `stimulus` overrules the decoder's family and bit rate.
    """
    model = _of_attention(models)
    if model is not None and isinstance(model.decoder, FrequencyDecoder):
        return FlickerSchedule(model.decoder.frequencies, model.decoder.phases)
    own = stimulus_for(model)
    stimulus = stimulus or own
    codes = None if model is None else getattr(model.decoder, "codes", None)
    if codes is None or len(codes) < n_tags or stimulus.code_family != own.code_family:
        codes = make_codes(stimulus.code_family, n_tags, bit_rate=stimulus.bit_rate, seed=seed)
    return CodeSchedule(codes[:n_tags], stimulus.bit_rate)


def shown_settings(layers: Layers, schedule: Schedule) -> dict[str, Any]:
    """What can be told of the stimulus from the tags' commonest style and their codes."""
    styles = Counter(layer.style for layer in layers.tags)
    settings: dict[str, Any] = {}
    if styles and (style := styles.most_common(1)[0][0]) is not None:
        settings = style.model_dump(mode="json", include=_PATTERN_KEYS)
    if isinstance(schedule, CodeSchedule):
        rate = schedule.bit_rate
        settings |= {"code_family": family_of(schedule.codes, rate), "bit_rate": rate}
    return settings


def check_stimulus(model: Model, layers: Layers, schedule: Schedule) -> None:
    """Refuse another bit rate than the decoder's, and give a notice for another look or family."""
    if isinstance(schedule, CodeSchedule):
        model.check_bit_rate(schedule.bit_rate)
    if not model.stimulus:
        return
    shown, learnt = shown_settings(layers, schedule), model.stimulus
    keys = [key for key in shown if key != "bit_rate" and learnt.get(key, shown[key]) != shown[key]]
    if keys:
        warnings.warn(
            f"The decoder was calibrated on another stimulus "
            f"({_listed({key: learnt[key] for key in keys})}) than the one shown "
            f"({_listed({key: shown[key] for key in keys})}), so it may be slow or wrong. "
            "Leave those settings out, or calibrate on this stimulus.",
            FoveatagWarning,
            stacklevel=2,
        )


def family_of(codes: FloatArray, bit_rate: float) -> str:
    """The family whose codes are most like `codes (n_tags, n_bits)`, which may be anyone's."""
    own, families = _traits(codes), _family_traits(float(bit_rate))
    return min(families, key=lambda family: float(np.abs(families[family] - own).sum()))


@cache
def _family_traits(bit_rate: float) -> dict[str, FloatArray]:
    traits = {}
    for family in CODE_FAMILIES:
        try:
            traits[family] = _traits(make_codes(family, 8, bit_rate=bit_rate))
        except InputError:  # Not every family exists at every rate.
            continue
    return traits


def _traits(codes: FloatArray) -> FloatArray:
    """What tells families apart, whatever the number of tags and the seed."""
    centred = codes - codes.mean(axis=1, keepdims=True)
    power = np.abs(np.fft.rfft(centred)[:, 1:]) ** 2
    power /= np.maximum(power.sum(axis=1, keepdims=True), 1e-12)
    n_bits = codes.shape[1]
    return np.array(
        [
            2 * codes.mean(),
            2 * np.abs(codes - np.roll(codes, 1, axis=1)).mean(),
            np.mean((codes > 0) & (codes < 1)),
            power.max(axis=1, initial=0).mean(),  # Periodic codes have one frequency.
            np.allclose(power, power[:, :1]),  # An m-sequence has all alike.
            (n_bits & (n_bits + 1) == 0) / 4,  # A shift register's period.
        ]
    )


def _of_attention(models: Models) -> Model | None:
    listed = [models] if isinstance(models, Model) else models or ()
    return next((model for model in listed if not model.reads_expressions), None)


def _listed(settings: dict[str, Any]) -> str:
    return ", ".join(
        f"{key} = {value:g}" if isinstance(value, float) else f"{key} = {value}"
        for key, value in settings.items()
    )
