"""`foveatag train`: fit a decoder to trials, and save it."""

from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.options import AsJson, Seed
from foveatag.cli.printing import print_json, print_text
from foveatag.errors import InputError

_DATA = "Trial files (.npz), folders of them, recordings, or a data set: thielen2021[:SUBJECT]."
_DECODER = "auto; fbcca, trca or tdca for SSVEP; cnn, lenet or lda for expressions."


def train(
    data: Annotated[list[str], typer.Argument(help=_DATA)],
    out: Annotated[Path, typer.Option(help="The model file to write.")] = Path("model.npz"),
    decoder: Annotated[str, typer.Option(help=_DECODER)] = "auto",
    window: Annotated[
        float | None, typer.Option(help="Seconds per window of an expression.", show_default="0.5")
    ] = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Fit one decoder to all the trials given, and save it."""
    from foveatag.experiments.evaluation import load_people, train_model

    _refuse_to_destroy(out)
    people = load_people(data)
    model = train_model(people, decoder=decoder, window=window, seed=seed)
    model.save(out)
    name, n_trials = type(model.decoder).__name__, sum(len(trials.y) for trials in people)
    if as_json:
        trained_on = {"n_trials": n_trials, "sfreq": model.sfreq, "channels": model.channels}
        print_json({"model": out, "decoder": name, **trained_on})
    else:
        print_text(f"Trained {name} on {n_trials} trials at {model.sfreq:g} Hz.\nModel: {out}")


def _refuse_to_destroy(path: Path) -> None:
    from foveatag.decoding import load_model

    if path.exists():
        try:
            load_model(path)
        except InputError as error:
            raise InputError(
                f"{path} exists and is not a model, so it is left alone. Give --out another file."
            ) from error
