from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.base import clone

from foveatag.decoding.codes import CodeDecoder
from foveatag.errors import InputError
from foveatag.support.storage import read_stored, write_stored
from tests.decoding.codes.simulated import trials

FIXTURE = Path(__file__).parents[2] / "fixtures" / "code_decoder_v1.npz"


def test_a_saved_decoder_decides_and_learns_as_before(decoder, unseen, tmp_path):
    write_stored(tmp_path / "model.npz", decoder.to_stored())
    loaded = CodeDecoder.from_stored(read_stored(tmp_path / "model.npz"))
    X, y = unseen
    assert loaded.select(X, idle=True) == decoder.select(X, idle=True)
    unsaved = clone(decoder).fit(*trials()).partial_fit(X, y)
    np.testing.assert_array_equal(loaded.partial_fit(X, y).response_, unsaved.response_)


def test_codes_are_optional(decoder):
    assert CodeDecoder.from_stored(decoder.with_codes(None).to_stored()).codes is None


def test_version_1_opens_whole():
    loaded = CodeDecoder.from_stored(read_stored(FIXTURE))
    X, y = trials(n_channels=2, size=3.0, seed=1)
    assert (loaded.sfreq, loaded.bit_rate, loaded.codes.shape) == (250.0, 60.0, (8, 127))
    assert loaded.score(X, y) == 1.0
    assert loaded.partial_fit(X[:1], y[:1]).score(X, y) == 1.0


def test_a_later_version_is_refused(decoder):
    with pytest.raises(InputError, match="Upgrade"):
        CodeDecoder.from_stored(replace(decoder.to_stored(), version=3))


@settings(max_examples=60)
@given(data=st.data())
def test_damage_gives_a_decoder_or_a_clear_error(decoder, unseen, data):
    stored = decoder.to_stored()
    fields, arrays = dict(stored.fields), dict(stored.arrays)
    name = data.draw(st.sampled_from([*fields, *arrays]))
    if name in fields:
        fields[name] = data.draw(st.none() | st.floats() | st.integers() | st.text(max_size=3))
    else:
        whole = arrays.pop(name)
        versions = [whole[1:], whole.ravel(), -whole, whole * 0, whole * np.nan, whole > 0]
        arrays |= data.draw(st.sampled_from([{}, *({name: version} for version in versions)]))
    try:
        loaded = CodeDecoder.from_stored(replace(stored, fields=fields, arrays=arrays))
        probabilities = loaded.predict_proba(unseen[0][:1])
    except InputError:
        return
    assert np.isfinite(probabilities).all()
