import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.errors import FoveatagWarning
from foveatag.support.lettering import draw_label, text_width, wrap


def label(text, side=100):
    picture = np.zeros((side, side, 3), np.uint8)
    draw_label(picture, text)
    return picture.any(axis=2)


def n_lines(ink):
    return np.count_nonzero(np.diff(ink.any(axis=1).astype(int)) == 1)


def test_a_phrase_wraps_between_its_words():
    assert n_lines(label("I need some water please")) >= 3
    assert n_lines(label("A")) == n_lines(label("delete")) == 1


@given(st.text("Wil gé", min_size=1, max_size=60).filter(str.strip))
def test_any_label_stays_inside_its_key(text):
    ink = label(text)
    assert ink.any()
    assert not ink[[0, -1]].any()
    assert not ink[:, [0, -1]].any()


@given(st.text("Wil gé", max_size=80), st.integers(30, 200))
def test_wrapping_loses_nothing(text, width):
    lines = wrap(text, 20, width)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(text_width(line, 20) <= width for line in lines)


def test_a_script_that_the_bundled_font_lacks_comes_from_the_system(recwarn):
    water, fire, phrase = label("水"), label("火"), label("OK 我需要喝水请帮助我")
    if recwarn:
        pytest.skip("This system has no Chinese font, such as fonts-wqy-microhei.")
    assert (water != fire).sum() > 100  # Two boxes would be alike.
    assert n_lines(phrase) >= 2


def test_a_character_that_no_font_has_is_told():
    with pytest.warns(FoveatagWarning, match="No font on this system has"):
        label("\U000187f7\U0001e2c0\U00011fc0")
