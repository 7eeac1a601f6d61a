"""Rebuild the population prior of the code decoders from the public Thielen 2021 recordings.

Run `python scripts/build_code_prior.py`. Subjects 4 and 5 are left out, so that they test it.
"""

import json
from pathlib import Path

import numpy as np

from foveatag.acquisition.thielen import load_thielen2021
from foveatag.decoding.codes import prior
from foveatag.decoding.codes.epochs import labelled_epochs, line_up
from foveatag.decoding.codes.events import EVENTS
from foveatag.decoding.codes.fitting import fit_model
from foveatag.decoding.codes.grid import RESPONSE_LAGS, trials_on_grid
from foveatag.decoding.codes.moments import Moments, add_epochs
from foveatag.support.arrays import FloatArray

SUBJECTS = (1, 2, 3)


def responses_of(subject: int) -> FloatArray:
    """One person's responses `(n_sources, n_events, n_lags)`, of unit size and positive peak."""
    trials = load_thielen2021(subject)
    eeg = trials_on_grid(trials.X, trials.sfreq)
    eeg, events = line_up(eeg, np.asarray(trials.codes), trials.bit_rate or 60.0)
    moments = add_epochs(Moments.empty(eeg.shape[1]), labelled_epochs(eeg, trials.y, events))
    # One amplifier and screen served everyone, so one delay lines their responses up.
    model = fit_model(moments, prior.any_response_at(prior.USUAL_DELAY))
    responses = model.kernels[..., prior.USUAL_DELAY :][..., :RESPONSE_LAGS]
    signs = [np.sign(one.flat[np.abs(one).argmax()]) / np.linalg.norm(one) for one in responses]
    return responses * np.reshape(signs, (-1, 1, 1))


def population() -> dict[str, object]:
    return {
        "format_version": 2,
        "source": "Fitted on subjects 1 to 3 of Thielen et al. 2021, doi:10.1088/1741-2552/abecef",
        "events": list(EVENTS),
        "responses": [responses_of(subject).round(3).tolist() for subject in SUBJECTS],
    }


if __name__ == "__main__":
    target = Path(prior.__file__).with_name(prior.POPULATION_FILE)
    target.write_text(json.dumps(population()) + "\n", encoding="utf-8")
    print(f"Wrote {target}")
