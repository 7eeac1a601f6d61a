"""One wearer's focus, from EEG and the frames shown."""

import inspect

import numpy as np

from foveatag.decoding import Evidence, EvidenceStream, FocusTracker, Model
from foveatag.decoding.codes.stream import CodeStream
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.streams import Samples


class Attention:
    """Left alone, a viewer may attend no tag. During a cue, they attend one.

    Each case has its own evidence. The cue's tag is never consulted, not even to `learn`.
    """

    def __init__(
        self, model: Model, rows: list[int], n_tags: int, *, error_rate: float, learn: bool = False
    ) -> None:
        self._model, self._rows, self._n_tags = model, rows, n_tags
        can_learn = "learn" in inspect.signature(model.decoder.stream).parameters
        options = {"learn": True} if learn and can_learn else {}
        self._free: EvidenceStream = model.decoder.stream(n_tags, idle=True, **options)
        self._cued: EvidenceStream | None = None
        self._is_cued = False
        self._priors = np.ones(n_tags)
        self.focus = FocusTracker(error_rate=error_rate)

    def start_afresh(self, time: float, *, cued: bool | None = None) -> list[Event]:
        """Forget the evidence so far, and release any tag. `cued=None` stays as it is."""
        self._is_cued = self._is_cued if cued is None else cued
        if isinstance(self._free, CodeStream):  # It serves both cases, and so learns from both.
            self._free.reset(time, idle=not self._is_cued)
            return self.focus.release(time)
        if self._is_cued and self._cued is None:
            self._cued = self._model.decoder.stream(self._n_tags, idle=False)
            self._pass_priors_on()
        for stream in filter(None, (self._free, self._cued)):
            stream.reset(time)
        return self.focus.release(time)

    def expect(self, tag: int | None, weight: float) -> None:
        """Weigh the prior probability of a tag, or with None of every tag. All start at 1."""
        self._priors[slice(None) if tag is None else tag] = weight
        self._pass_priors_on()

    def update(self, samples: Samples, frames: FrameLog) -> tuple[Evidence | None, list[Event]]:
        eeg = samples.pick(self._rows)
        # Both run all the time, so that their filters and noise models are warm when needed.
        evidence = self._free.update(eeg, frames)
        if self._cued is not None:
            cued = self._cued.update(eeg, frames)
            evidence = cued if self._is_cued else evidence
        return evidence, [] if evidence is None else self.focus.update(evidence)

    def _pass_priors_on(self) -> None:
        for stream in filter(None, (self._free, self._cued)):
            if hasattr(stream, "set_priors"):
                stream.set_priors(self._priors if self._priors.any() else None)
