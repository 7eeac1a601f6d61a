"""`foveatag train`: fit a decoder to trials, and save it."""

from pathlib import Path
from typing import Annotated, Any

import typer

from foveatag.cli.file_options import TrialData, check_recordings_spared, check_replaceable
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_text, print_warning
from foveatag.cli.trial_options import people_from, with_trial_options

_DECODER = "auto; fbcca, trca or tdca for SSVEP; cnn, lenet or lda for expressions."


@with_trial_options
def train(
    data: TrialData,
    out: Annotated[Path, typer.Option(help="The model file to write.")] = Path("model.npz"),
    decoder: Annotated[str, typer.Option(help=_DECODER)] = "auto",
    window: Annotated[
        float | None,
        typer.Option(
            help="Cut trials into windows of so many seconds. For expressions, 0.5 by default."
        ),
    ] = None,
    seed: Seed = 0,
    as_json: AsJson = False,
    **cutting: Any,
) -> None:
    """Fit one decoder to all the trials given, and save it."""
    from foveatag.decoding.models import DECODERS
    from foveatag.evaluation import train_model
    from foveatag.evaluation.diagnosis import training_doubts

    check_replaceable(out, DECODERS, "a model")
    check_recordings_spared([out])
    people = people_from(["train", "--out", str(out)], data, cutting | {"window": window})
    model = train_model(
        people,
        decoder=decoder,
        window=window if people[0].kind == "expressions" else None,
        seed=seed,
    )
    model.save(out)
    notes = training_doubts(people)
    for note in notes:
        print_warning(note)
    name, n_trials = type(model.decoder).__name__, sum(len(trials.y) for trials in people)
    if as_json:
        trained_on = {"n_trials": n_trials, "sfreq": model.sfreq, "channels": model.channels}
        print_json(
            {
                "model": out,
                "decoder": name,
                **trained_on,
                "simulated": model.simulated,
                "notes": notes,
            }
        )
    else:
        trials = f"{n_trials}{' simulated' * model.simulated} trials"
        print_text(f"Trained {name} on {trials} at {model.sfreq:g} Hz.\nModel: {out}")
