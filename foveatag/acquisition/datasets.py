"""Public data sets, by name."""

from foveatag.acquisition.thielen import SUBJECTS, load_thielen2021
from foveatag.acquisition.trials import Trials
from foveatag.errors import InputError, unknown_name

DATASETS = {"thielen2021": (SUBJECTS, load_thielen2021)}


def load_dataset(name: str) -> list[Trials]:
    """All people of a data set ("thielen2021"), or some ("thielen2021:3", "thielen2021:4,5")."""
    title, colon, chosen = name.lower().partition(":")
    if title not in DATASETS:
        raise unknown_name("data set", title, DATASETS)
    subjects, load = DATASETS[title]
    by_number = {str(subject): subject for subject in subjects}
    numbers = [word.strip().lstrip("0") for word in chosen.split(",")] if colon else by_number
    if not set(numbers) <= set(by_number):
        raise InputError(f"{title} has subjects {', '.join(by_number)}, not {chosen!r}.")
    return [load(by_number[number]) for number in dict.fromkeys(numbers)]
