"""Calibration by the cues of an engine that draws the tags itself."""

from foveatag.loop.calibration import (
    Calibration,
    CuedData,
    check_trial_count,
    decoder_for,
    eeg_stream,
    fit_and_grade,
)
from foveatag.loop.cued_trials import TAIL_SECONDS
from foveatag.loop.loop import Loop
from foveatag.stimulus import Schedule

MAX_SECONDS = 1800.0


def calibrate_by_engine(
    loop: Loop, schedule: Schedule, *, n_trials: int = 12, seconds: float = MAX_SECONDS
) -> Calibration:
    """Wait until the engine has cued so many trials, fit a decoder, and have the loop use it.

    After `seconds`, the trials cued by then have to do.
    """
    check_trial_count(n_trials)
    data = CuedData(eeg_stream(loop, None))
    stop_listening = loop.listen(data)
    try:
        for _ in loop.outcomes(min(seconds, MAX_SECONDS)):
            if len(data.cues) >= n_trials:
                break
        loop.wait(TAIL_SECONDS)
    finally:
        stop_listening()
    result = loop.work(lambda: fit_and_grade(decoder_for(schedule, data.info.sfreq), data))
    loop.use(result.model)
    return result
