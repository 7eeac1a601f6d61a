"""Rebuild the population prior of the code decoders from the public Thielen 2021 recordings.

Run `python scripts/build_code_prior.py`. Subjects 4 and 5 are left out, so that they test it.
"""

import json
from pathlib import Path

import numpy as np

from foveatag.acquisition.thielen import load_thielen2021
from foveatag.arrays import FloatArray
from foveatag.decoding.codes.alignment.events import EVENTS
from foveatag.decoding.codes.alignment.resampling import trials_on_grid
from foveatag.decoding.codes.alignment.trials import line_up
from foveatag.decoding.codes.training import prior
from foveatag.decoding.codes.training.examples import labelled_stretches
from foveatag.decoding.codes.training.fitting import fit_model
from foveatag.decoding.codes.training.moments import Moments, add_stretches

SUBJECTS = (1, 2, 3)
DELAY = 4  # One amplifier and screen served everyone, so one delay lines their responses up.


def strongest_response(subject: int) -> FloatArray:
    """One person's response `(n_events, n_lags)`, of unit size and with a positive peak."""
    trials = load_thielen2021(subject)
    eeg = trials_on_grid(trials.X, trials.sfreq)
    eeg, events = line_up(eeg, np.asarray(trials.codes), trials.bit_rate or 60.0)
    moments = add_stretches(Moments.empty(eeg.shape[1]), labelled_stretches(eeg, trials.y, events))
    response = fit_model(moments, prior.build_prior(), delay=DELAY).responses[0]
    return response / np.linalg.norm(response) * np.sign(response.flat[np.abs(response).argmax()])


def population() -> dict[str, object]:
    return {
        "format_version": 1,
        "source": "Fitted on subjects 1 to 3 of Thielen et al. 2021, doi:10.1088/1741-2552/abecef",
        "events": list(EVENTS),
        "responses": [strongest_response(subject).round(4).tolist() for subject in SUBJECTS],
    }


if __name__ == "__main__":
    target = Path(prior.__file__).with_name(prior.POPULATION_FILE)
    target.write_text(json.dumps(population()) + "\n", encoding="utf-8")
    print(f"Wrote {target}")
