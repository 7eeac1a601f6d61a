"""Which of a network's classes are wanted."""

from collections.abc import Iterable, Sequence

from foveatag.errors import unknown_name

PEOPLE_AND_SURFACES = ("person", "dining table", "table", "desk", "bed", "couch", "sofa")
"""They fill the view and lie behind everything else, so they are tagged only when asked for."""
_SYNONYMS = {"people": "person", "table": "dining table", "sofa": "couch", "mug": "cup"}


def class_indices(wanted: Iterable[str], names: Sequence[str]) -> list[int]:
    """The places in `names` of the wanted classes, or of all if none is given.

    "all" is every class, and "things" every class but people and surfaces.
    """
    plain = [_plain(name) for name in names]
    chosen: set[int] = set()
    for word in ([wanted] if isinstance(wanted, str) else list(wanted)) or ["all"]:
        name = _plain(word)
        name = name if name in plain else _SYNONYMS.get(name, name)
        if name in plain:
            chosen |= {index for index, each in enumerate(plain) if each == name}
        elif name in ("all", "things"):
            left_out = PEOPLE_AND_SURFACES if name == "things" else ()
            chosen |= {index for index, each in enumerate(plain) if each not in left_out}
        else:
            raise unknown_name("class", word, [*names, "things", "all"])
    # A network that knows nothing but people was chosen for them.
    return sorted(chosen) or list(range(len(names)))


def _plain(name: str) -> str:
    return " ".join(name.lower().replace("_", " ").replace("-", " ").split())
