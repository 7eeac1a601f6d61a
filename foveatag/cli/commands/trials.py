"""`foveatag trials`: cut trials at a file's markers, and save them."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from foveatag.cli.file_options import TrialData, check_recordings_spared
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_text
from foveatag.cli.trial_options import people_from, with_trial_options
from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.acquisition import Trials

_OUT = "The .npz file to write, or a folder. Several people or conditions get a file each."


@with_trial_options
def trials(
    data: TrialData,
    out: Annotated[Path | None, typer.Option(help=_OUT)] = None,
    as_json: AsJson = False,
    **cutting: Any,
) -> None:
    """Cut labelled trials at a file's markers, or list the markers."""
    from foveatag.acquisition.trial_files import write_trials
    from foveatag.evaluation.people import person_of

    people = people_from(["trials", *["--out", str(out)] * bool(out)], data, cutting)
    paths = [
        _path_for(each.name, out, is_alone=len(people) == 1) if out else None for each in people
    ]
    _check_free(paths, data)
    if (window := cutting.get("window")) and any(
        abs(each.seconds - window) > 1 / each.sfreq for each in people
    ):
        raise InputError(
            "--window would do nothing: `train` and `evaluate` cut expressions themselves."
        )
    found: list[dict[str, Any]] = []
    for each, path in zip(people, paths, strict=True):
        if path is not None:
            # A condition's file must say whose it is, to be paired with the others.
            write_trials(replace(each, person=person_of(each)) if each.condition else each, path)
        found.append(_described(each) | {"file": path})
    if as_json:
        print_json(found[0] | {"n_trials": sum(each["n_trials"] for each in found), "sets": found})
        return
    for one in found:
        counts = ", ".join(f"{count} × {name}" for name, count in one["labels"].items())
        print_text(
            f"{one['name']}{' (simulated)' * one['simulated']}: {one['n_trials']} trials of "
            f"{one['seconds']:g} s, {one['n_channels']} channels at {one['sfreq']:g} Hz\n  "
            f"{counts}" + (f"\n  Wrote {one['file']}" if out else "")
        )
    if out is None:
        print_text("Add --out trials.npz to save them.")


def _path_for(name: str, out: Path, *, is_alone: bool) -> Path:
    plain = re.sub(r"[^\w-]+", "_", name).strip("_")[-120:]
    if out.suffix.lower() == ".npz":
        return out if is_alone else out.with_stem(f"{out.stem}_{plain}")
    if out.suffix and not out.is_dir():
        raise InputError(f"--out must end in .npz or be a folder, unlike {out}.")
    return out / f"{plain}.npz"


def _check_free(paths: list[Path | None], data: list[str]) -> None:
    """Only a file that this command wrote is ever replaced, and never one that it just read."""
    from foveatag.acquisition.trial_files import is_written_by_us

    check_recordings_spared(paths)
    for path, count in Counter(filter(None, paths)).items():
        if count > 1:
            raise InputError(
                f"Several sets of trials would be named {path}. Save them one at a time."
            )
        read = {Path(each).resolve() for each in data}
        if path.exists() and (
            not is_written_by_us(path) or read & {path.resolve(), path.resolve().parent}
        ):
            raise InputError(
                f"{path} exists and is not an earlier cut, so it is left alone. Name another file."
            )


def _described(trials: "Trials") -> dict[str, Any]:
    from foveatag.evaluation.diagnosis import target_names

    names = target_names(trials)
    labels = [str(y) if names is None else [*names, "rest"][y] for y in sorted(trials.y.tolist())]
    return {
        "name": trials.name,
        "kind": trials.kind,
        "condition": trials.condition,
        "simulated": trials.simulated,
        "n_trials": len(labels),
        "n_channels": trials.X.shape[1],
        "seconds": trials.seconds,
        "sfreq": trials.sfreq,
        "channels": trials.channels,
        "labels": Counter(labels),
    }
