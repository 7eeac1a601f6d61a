"""The order of a run's blocks, and the cues in each."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

import numpy as np

from foveatag.errors import FoveatagWarning, InputError, unknown_name
from foveatag.experiments.protocols.participants import Participant
from foveatag.experiments.protocols.protocol import Blocks, Protocol
from foveatag.experiments.protocols.spelling import keys_for
from foveatag.loop.cued_trials import shuffled_cues

TagNames = Mapping[int, str]


def plan_blocks(
    protocol: Protocol,
    tags: Sequence[int] | Mapping[str, TagNames],
    participant: Participant | None = None,
) -> list[tuple[str, list[int]]]:
    """Each block's condition and cues. The seed and the participant alone decide them.

    `tags` are the numbers of the tags, or for each condition their names by number.
    """
    blocks, names = protocol.blocks, list(protocol.stimuli)
    if blocks is None:
        return []
    if not isinstance(tags, Mapping):
        tags = {name: {tag: str(tag) for tag in tags} for name in names}
    who = [] if participant is None else [participant.number, participant.session]
    rng = np.random.default_rng([protocol.seed, *who])
    listed = {condition.name: condition.cues for condition in protocol.conditions}
    cues = {name: _cues(blocks, listed.get(name) or blocks.cues, tags[name], rng) for name in names}
    order: list[int] = []
    for _ in range(blocks.repeats):
        order += {
            "shuffled": rng.permutation(len(names)).tolist(),
            "written": list(range(len(names))),
            "counterbalanced": latin_row(len(names), participant.number if participant else 1),
        }[blocks.order]
    return [(names[place], next(cues[names[place]])) for place in order]


def latin_row(n_conditions: int, number: int) -> list[int]:
    """The order of conditions for participant `number`, from 1, in a Williams design.

    Over `n_conditions` participants, or twice that if it is odd, each condition takes each place
    equally often, and follows each other one equally often.
    """
    turn, shift = divmod(number - 1, n_conditions)
    zigzag = [(place + 1) // 2 if place % 2 else -(place // 2) for place in range(n_conditions)]
    row = [(step + shift) % n_conditions for step in zigzag]
    return row[::-1] if n_conditions % 2 and turn % 2 else row


def _cues(
    blocks: Blocks, listed: Sequence[str], names: TagNames, rng: np.random.Generator
) -> Iterator[list[int]]:
    """The cues of one condition's blocks."""
    if not (listed or blocks.copy_text):
        drawn = shuffled_cues(list(names), blocks.repeats * blocks.trials, rng)
        return (drawn[at : at + blocks.trials] for at in range(0, len(drawn), blocks.trials))
    numbers = {name: tag for tag, name in names.items()}
    texts = [listed] if listed else [keys_for(text, list(numbers)) for text in blocks.copy_text]
    lists = [[tag for cue in text for tag in _tags_named(cue, numbers)] for text in texts]
    if "trials" in blocks.model_fields_set and {*map(len, lists)} != {blocks.trials}:
        notice = f"The cues are listed, so trials = {blocks.trials} has no effect."
        warnings.warn(notice, FoveatagWarning, stacklevel=1)
    return cycle(lists)


def _tags_named(cue: str, numbers: Mapping[str, int]) -> list[int]:
    """Like a row of keys, several cues may be one text with spaces between them."""
    known = {name.casefold(): tag for name, tag in numbers.items()} | dict(numbers)
    for words in ([cue], cue.split()):
        tags = [known.get(word, known.get(word.casefold())) for word in words]
        if None not in tags:
            return [tag for tag in tags if tag is not None]
    raise InputError(f"cues: {unknown_name('tag', cue, numbers)}")
