"""`foveatag train`: fit a decoder to trials, and save it."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.file_options import TrialData, check_recordings_spared, check_replaceable
from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_text

_DECODER = "auto; fbcca, trca or tdca for SSVEP; cnn, lenet or lda for expressions."


def train(
    data: TrialData,
    out: Annotated[Path, typer.Option(help="The model file to write.")] = Path("model.npz"),
    decoder: Annotated[str, typer.Option(help=_DECODER)] = "auto",
    window: Annotated[
        float | None, typer.Option(help="Seconds per window of an expression.", show_default="0.5")
    ] = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Fit one decoder to all the trials given, and save it."""
    from foveatag.decoding.models import DECODERS
    from foveatag.experiments.evaluation import load_people, train_model

    check_replaceable(out, DECODERS, "a model")
    check_recordings_spared([out])
    people = load_people(data)
    model = train_model(people, decoder=decoder, window=window, seed=seed)
    model.save(out)
    name, n_trials = type(model.decoder).__name__, sum(len(trials.y) for trials in people)
    if as_json:
        trained_on = {"n_trials": n_trials, "sfreq": model.sfreq, "channels": model.channels}
        print_json({"model": out, "decoder": name, **trained_on})
    else:
        print_text(f"Trained {name} on {n_trials} trials at {model.sfreq:g} Hz.\nModel: {out}")
