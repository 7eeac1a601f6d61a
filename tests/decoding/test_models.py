import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.svm import SVC

from foveatag.decoding import CodeDecoder, FrequencyDecoder, Model, load_model
from foveatag.errors import InputError
from foveatag.support.storage import Stored, read_stored, write_stored
from tests.decoding.frequencies.simulation import FREQUENCIES, PHASES, SFREQ, trials

FIXTURES = Path(__file__).parents[1] / "fixtures"
NAMES = ("Fz", "O1", "Oz", "O2", "Cz", "Pz")


@pytest.mark.parametrize("method", ["auto", "fbcca", "trca", "unfitted"])
def test_a_saved_model_gives_the_same_probabilities(tmp_path, method):
    X, y = trials(2, seconds=0.6)
    decoder = FrequencyDecoder(FREQUENCIES, sfreq=SFREQ, phases=PHASES)
    if method != "unfitted":
        decoder.set_params(method=method).fit(X, y)
    Model(decoder, NAMES, SFREQ).save(tmp_path / "model.npz")
    loaded = load_model(tmp_path / "model.npz")
    assert (loaded.channels, loaded.sfreq) == (NAMES, SFREQ)
    assert loaded.decoder.predict_proba(X) == pytest.approx(decoder.predict_proba(X))


@pytest.mark.parametrize("method", ["likelihood", "tdca"])
def test_opens_format_1(method):
    model = load_model(FIXTURES / f"frequency_decoder_{method}_v1.npz")
    X, y = trials(4, seed=5)
    assert (model.channels, model.sfreq, model.decoder.method) == (("Oz", "Cz"), 250, method)
    assert model.decoder.latency_ == pytest.approx(0.1, abs=0.05)
    assert model.decoder.score(X[:, model.rows_in(NAMES, 250)], y) >= 0.9


@given(st.permutations(NAMES), st.sampled_from([str.upper, str.lower, "{}..".format]))
def test_finds_its_channels_in_any_order_and_spelling(order, spell):
    rows = Model(None, ("Oz", "O1"), 500.0).rows_in([spell(name) for name in order], 499.83)
    assert [order[row] for row in rows] == ["Oz", "O1"]


@pytest.mark.parametrize(
    ("names", "sfreq", "message"),
    [
        (["O2", "oz"], 250, "lacks the model's channels O1; it has O2, oz"),
        (["O1", "Oz"], 256, "sampled at 256 Hz, but the model was trained at 250 Hz"),
        (["O1", "Oz", "OZ"], 250, "Several channels are named Oz"),
    ],
)
def test_says_what_does_not_fit(names, sfreq, message):
    with pytest.raises(InputError, match=message):
        Model(None, ("Oz", "O1"), 250.0).rows_in(names, sfreq)


def test_explains_another_bit_rate():
    model = Model(CodeDecoder(np.eye(4), sfreq=250.0, bit_rate=60.0), None, 250.0)
    model.check_bit_rate(59.94)
    with pytest.raises(InputError, match=r"120 bits a second.* trained at 60"):
        model.check_bit_rate(120)


def test_opens_envelope_2_and_refuses_a_later_one(tmp_path):
    model = load_model(FIXTURES / "model_envelope_v2.npz")
    assert model.stimulus == {"look": "texture", "strength": 47.0, "carrier_cpd": 3.5}
    assert (model.fingerprints.tolist(), model.simulated) == ([3, 5], True)
    stored = read_stored(FIXTURES / "model_envelope_v2.npz")
    stored.fields["trained_on"]["version"] = 3
    write_stored(tmp_path / "later.npz", stored)
    with pytest.raises(InputError, match="Upgrade"):
        load_model(tmp_path / "later.npz")


def test_refuses_what_is_not_a_model_of_ours(tmp_path):
    path = tmp_path / "model.npz"
    with pytest.raises(InputError, match="without pickle"):
        Model(SVC(), None, 250.0).save(path)
    write_stored(path, Stored("baseline", 1, {}, {}))
    with pytest.raises(InputError, match="'baseline', not a model"):
        load_model(path)
    write_stored(path, Stored("frequency_decoder", 99, {}, {}))
    with pytest.raises(InputError, match="Upgrade"):
        load_model(path)


@given(st.data(), st.sampled_from([None, "text", -1, [], {}, [[1.5]], float("nan")]))
def test_a_damaged_model_decodes_or_is_refused(tmp_path, data, junk):
    stored = read_stored(FIXTURES / "frequency_decoder_tdca_v1.npz")
    name = data.draw(st.sampled_from([*stored.fields, *stored.arrays]))
    if name in stored.fields:
        stored = replace(stored, fields={**stored.fields, name: junk})
    else:
        array = stored.arrays[name]
        spoilt = data.draw(
            st.sampled_from([array[1:], array.ravel(), array * np.nan, array[..., :0]])
        )
        stored = replace(stored, arrays={**stored.arrays, name: spoilt})
    write_stored(tmp_path / "model.npz", stored)
    try:
        model = load_model(tmp_path / "model.npz")
    except InputError as error:
        assert "model.npz" in str(error)
    else:
        assert np.isfinite(model.decoder.predict_proba(trials(1, seconds=0.3)[0][:, :2])).all()


def test_importing_the_decoders_and_readers_loads_nothing_heavy_and_no_driver():
    script = "import sys, foveatag.acquisition, foveatag.decoding; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"torch", "mne", "cv2", "pylsl", "brainflow", "serial"} & set(loaded)
