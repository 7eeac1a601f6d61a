import tracemalloc
from dataclasses import replace
from pathlib import Path

import h5py
import mne
import numpy as np
import pytest
from scipy.io import savemat

from foveatag.acquisition import read_trials
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation import load_people, load_trials
from foveatag.evaluation.splits import held_out_blocks
from tests.evaluation.signals import (
    CODES,
    HERTZ,
    NAMES,
    SFREQ,
    flicker,
    quietly,
    raw_with,
)

SPELLED = ["8Hz", "10Hz", "12Hz"]
EEG, ONSETS, Y = flicker()
X = np.stack([EEG[:, round(onset * SFREQ) :][:, :256] for onset in ONSETS])


def assert_whole(trials, scale=1):
    np.testing.assert_allclose(trials.X * scale, X, atol=1e-9)
    assert trials.frequencies[trials.y].tolist() == [HERTZ[target] for target in Y]


@pytest.mark.parametrize(
    ("names", "options"),
    [
        (["stim/8 hz", "stim/10,0Hz", "stim/12p0HZ"], {}),
        (
            ["Stimulus/S  1", "Stimulus/S  2", "Stimulus/S 13"],
            {"events": {"s1": 8, "S 2": "10Hz", "*": 12}},
        ),
        (["a[1]", "b", "ab"], {"events": {"a*": 12, "a[1]": 8, "b": 10}}),
        (["go"] * 3, {"order": HERTZ}),
    ],
)
def test_markers_are_mapped_to_targets(names, options):
    assert_whole(load_trials(raw_with(names), length=2, **options))


def test_only_the_start_counts_where_cue_and_end_name_the_frequency_too():
    raw = raw_with([f"{name}_start" for name in SPELLED])
    for word, shift in (("cue", -0.5), ("End", 2)):
        raw.annotations.append(ONSETS + shift, 0, [f"{SPELLED[target]}{word}" for target in Y])
    raw.annotations.rename({f"{name}cue": f"cue {name}" for name in SPELLED})
    assert_whole(load_trials(raw, length=2))


def test_trigger_codes_do_not_pass_for_frequencies():
    with pytest.raises(InputError, match=r"'11' 4 times, 9 s apart.* --event 11=8 "):
        load_trials(raw_with(["11", "12", "13"], durations=2))


def test_a_cropped_raw_and_epochs_with_a_baseline_start_at_the_marker():
    raw = raw_with(SPELLED, durations=2).crop(0.25)
    assert_whole(load_trials(raw))
    epochs = mne.Epochs(raw, tmin=-0.5, tmax=2.5, baseline=None, verbose="error")
    assert_whole(load_trials(epochs, length=2))
    early = load_trials(epochs, offset=-0.5, length=1, channels=["o2", 1])
    np.testing.assert_array_equal(early.X[..., 64:], X[:, [2, 0], :64])


def test_what_is_marked_bad_is_left_out_and_said():
    raw = raw_with(SPELLED, durations=2)
    raw.annotations.append(4.5, 0.2, "BAD_blink")
    raw.info["bads"] = ["O1"]
    with pytest.warns(FoveatagWarning, match="marked as bad") as caught:
        trials = load_trials(raw)
    assert (len(caught), trials.X.shape[:2], trials.channels) == (2, (11, 2), ("Oz", "O2"))


def test_a_photodiode_is_no_eeg_and_a_pause_no_trial():
    raw = raw_with(SPELLED).rename_channels({"O2": "Photodiode"})
    raw.annotations.append(ONSETS + 2, 0, "rest")
    assert quietly(raw, length=2).X.shape[:2] == (12, 2)


def test_arrays_with_borrowed_names_are_let_be(tmp_path):
    others = {"run": 3, "freq": 50, "chan": np.ones((3, 4)), "condition": Y}
    np.savez(tmp_path / "a.npz", X=X, y=Y, sfreq=SFREQ, frequencies=HERTZ, **others)
    assert_whole(load_trials(tmp_path / "a.npz"))
    np.savez(tmp_path / "a.npz", X=X, y=Y, sfreq=SFREQ, freqs=HERTZ, conditions=["a", "b"] * 6)
    assert [one.condition for one in load_people(tmp_path / "a.npz")] == ["a", "b"]


def test_windows_of_a_label_stay_in_one_fold():
    trials = load_trials(raw_with(SPELLED, durations=2), window=0.5)
    np.testing.assert_array_equal(trials.X[1], X[0, :, 64:128])
    for test in held_out_blocks(trials, []):
        assert set(test.reshape(12, 4).sum(axis=1)) <= {0, 4}


def test_files_become_blocks_of_one_person_with_all_their_frequencies():
    raws = [raw_with(SPELLED, n_trials=2), raw_with(SPELLED[::-1], n_trials=2, seed=1)]
    raws[1].reorder_channels(NAMES[::-1])
    trials = load_trials(raws, length=2, one_person=True)
    assert (trials.groups.tolist(), trials.frequencies[trials.y].tolist()) == (
        [0, 0, 1, 1],
        [8, 10, 12, 10],
    )
    np.testing.assert_array_equal(trials.X[2], flicker(2, seed=1)[0][:, 128:384])


def test_codes_by_name_and_phases_in_any_unit(tmp_path):
    path = tmp_path / "codes.txt"
    path.write_text(
        "\n".join(f"{n} {''.join(map(str, c))}" for n, c in zip("abcd", CODES, strict=True))
    )
    trials = load_trials(
        raw_with(["d", "rest", "A"]), length=2, codes=path, bit_rate=30, events={"rest": "rest"}
    )
    assert (trials.y[:3].tolist(), trials.bit_rate, trials.codes.tolist()) == (
        [3, -1, 0],
        30,
        CODES.tolist(),
    )
    trials = load_trials(raw_with(SPELLED), length=2, phases="0,pi/2,180deg")
    assert trials.phases == pytest.approx([0, np.pi / 2, np.pi])
    trials = load_trials(raw_with("abc"), length=2, events={"a": "9@0", "b": "9@pi"})
    assert (trials.frequencies.tolist(), trials.y[:2].tolist()) == ([9, 9], [0, 1])


def save_as_hdf5(path, arrays):
    """Version 7.3, with MATLAB's header and its reversed axes."""
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, values in arrays.items():
            file[name] = np.atleast_2d(values).astype(float).T
            file[name].attrs["MATLAB_class"] = np.bytes_("double")
    with path.open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")


TRIGGER = np.zeros(EEG.shape[1])
TRIGGER[(ONSETS * SFREQ).astype(int)] = Y + 1
CELLS = np.empty(12, object)
CELLS[:] = list(X)
EVENTS = np.rec.fromarrays([(Y + 1).astype(object), ONSETS * SFREQ + 1], names="type,latency")
MAPPED = {"events": {1: 8, 2: 10, 3: 12}, "length": 2}


@pytest.mark.parametrize(
    ("version", "arrays", "options"),
    [
        (
            "4",
            {"y": np.vstack([np.arange(len(TRIGGER)) / SFREQ, EEG, TRIGGER]), "fs": SFREQ},
            MAPPED,
        ),
        ("5", {"rec": {"signal": EEG.T, "Trigger": TRIGGER, "SampleRate": SFREQ}}, MAPPED),
        ("5", {"EEG": {"data": EEG, "srate": SFREQ, "trials": 1, "event": EVENTS}}, MAPPED),
        (
            "5",
            {"ft": {"trial": CELLS, "fsample": SFREQ, "label": NAMES, "trialinfo": Y + 1}},
            MAPPED,
        ),
        ("7.3", {"data": X.transpose(1, 2, 0), "labels": Y + 1, "Fs": SFREQ, "freqs": HERTZ}, {}),
        ("7.3", {"data": X.reshape(4, 3, 3, 256)[:, :, :2].T}, {"order": HERTZ, "sfreq": SFREQ}),
    ],
)
def test_matlab_files_of_every_version_and_layout(tmp_path, version, arrays, options):
    path = tmp_path / "a.mat"
    save_as_hdf5(path, arrays) if version == "7.3" else savemat(path, arrays, format=version)
    trials = quietly(path, **options)
    if "order" in options:
        np.testing.assert_array_equal(trials.X, X[:, :2])
        assert (trials.y.tolist(), trials.groups.tolist()) == (Y.tolist(), sorted([0, 1, 2, 3] * 3))
    else:
        assert_whole(trials)


def test_a_stimulus_under_an_unknown_key_is_not_taken_for_expressions(tmp_path):
    np.savez(tmp_path / "a.npz", X=X, y=Y, sfreq=SFREQ, flicker_hz=HERTZ)
    with pytest.raises(InputError, match="array flicker_hz"):
        load_trials(tmp_path / "a.npz")
    np.savez(tmp_path / "a.npz", X=X, y=Y, sfreq=SFREQ, channels=NAMES)
    with pytest.raises(InputError, match="--event 0=8 --event 1=10"):
        load_trials(tmp_path / "a.npz")


def test_bids_by_subject_session_and_task(tmp_path):
    mne_bids = pytest.importorskip("mne_bids")
    for subject, session, task in ["1ax", "1bx", "1ay", "2ax"]:
        place = mne_bids.BIDSPath(f"0{subject}", session, task, datatype="eeg", root=tmp_path)
        raw = raw_with(["left", "middle", "right"], durations=2)
        raw.info["bads"] = ["O2"] * (subject == "2")
        mne_bids.write_raw_bids(
            raw, place, format="BrainVision", allow_preload=True, verbose="error"
        )
    mapped = {"events": {"left": 8, "middle": 10, "right": 12}}
    found = quietly(tmp_path, many=True, **mapped)
    assert [(each.name, len(each.y), len(each.channels)) for each in found] == [
        ("sub-01:x", 24, 3), ("sub-01:y", 12, 3), ("sub-02:x", 12, 2),
    ]  # fmt: skip
    assert found[0].groups.tolist() == [0] * 12 + [1] * 12
    assert_whole(load_trials(tmp_path, subject=1, session="b", **mapped))
    with pytest.raises(InputError, match="Unknown task 'z'"):
        load_people(tmp_path, task="z")

    rows = [
        f"{onset}\t2\tflicker\t{HERTZ[target]}" for onset, target in zip(ONSETS, Y, strict=True)
    ]
    next(tmp_path.rglob("*task-y_events.tsv")).unlink()
    (tmp_path / "task-y_events.tsv").write_text(
        "\n".join(["onset\tduration\ttrial_type\tstim_freq", *rows])
    )
    assert_whole(load_trials(tmp_path, task="y"))


def test_the_command_saves_what_it_cut_and_replaces_nothing_else(cli, tmp_path):
    raw_with(SPELLED, durations=2).save(source := tmp_path / "a_raw.fif", verbose="error")
    for _ in range(2):
        found = cli("trials", source, "--out", tmp_path / "t.npz", "--json").json
    assert (found["n_trials"], found["labels"]["8 Hz"]) == (12, 4)
    assert_whole(read_trials(tmp_path / "t.npz"))
    np.savez(tmp_path / "mine.npz", X=X)
    assert "left alone" in cli("trials", source, "--out", tmp_path / "mine.npz").err
    assert "left alone" in cli("trials", tmp_path / "t.npz", "--out", tmp_path / "t.npz").err


def test_opens_format_2():
    trials = read_trials(Path(__file__).parents[1] / "fixtures" / "trials_v2.npz")
    assert (trials.person, trials.condition, trials.simulated) == ("sub-01", "faint", True)
    assert [log.levels.tolist() for log in trials.frames] == [[[0, 1], [1, 0]], [[0, 1]]]
    assert replace(trials, codes=None).n_classes == 2


def test_memory_follows_the_trials_and_not_the_file(tmp_path):
    eeg = np.random.default_rng(0).normal(0, 1e-5, (32, 300_000))
    raw = mne.io.RawArray(eeg, mne.create_info(32, 1000.0, "eeg"), verbose="error")
    raw.set_annotations(mne.Annotations(np.arange(10) * 25.0, 2, SPELLED[:2] * 5))
    raw.save(tmp_path / "a_raw.fif", verbose="error")
    tracemalloc.start()
    trials = load_trials(tmp_path / "a_raw.fif")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert trials.X.nbytes < peak < eeg.nbytes / 4
