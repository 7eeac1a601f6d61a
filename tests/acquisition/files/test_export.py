import csv
import json
import sys
from dataclasses import replace

import mne
import mne_bids
import numpy as np
import pytest

from foveatag.acquisition.files import BidsName, Span, export_file, read_file, to_mne
from foveatag.acquisition.packets import Packet, Step
from foveatag.acquisition.recording import Recorder
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Action, Event
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo
from tests.acquisition.files.samples import assert_is_the_table, saved, table_text


@pytest.fixture
def table(tmp_path):
    return read_file(saved(tmp_path, table_text()))


@pytest.fixture
def recording(tmp_path):
    """Three seconds of EEG and skin conductance, in which tag 1 comes on at the second second."""
    eeg = StreamInfo("amp", 100.0, (Channel("Oz"),))
    skin = StreamInfo("skin", 10.0, (Channel("palm", "eda", "S"),))
    with Recorder(tmp_path / "run", [skin, eeg], n_tags=2, settings={}) as recorder:
        for start in (70.0, 71.0, 72.0):
            stamps = {i.name: start + np.arange(i.sfreq) / i.sfreq for i in (eeg, skin)}
            packets = {k: [Packet(1e-6 * t[None], t, start + 1, 0.0)] for k, t in stamps.items()}
            frames = FrameLog(start + np.arange(60) / 60, np.tile([0.0, start > 70], (60, 1)))
            cues = (Event(start + 0.5, "marker", "cue"),)
            outputs = [Event(start, "triggered", "lamp"), Action(start, "on")] * (start == 72)
            recorder.write(Step(start + 1, packets, frames, cues), outputs)
    return read_file(tmp_path / "run")


def notes_of(raw):
    return [
        (round(n["onset"], 3), round(n["duration"], 3), n["description"]) for n in raw.annotations
    ]


@pytest.mark.parametrize("name", ["out_raw.fif", "out_raw.fif.gz", "out.csv"])
def test_what_is_exported_reads_back_with_its_gap(table, tmp_path, name):
    assert export_file(table, tmp_path / name)[0] == tmp_path / name
    assert_is_the_table(read_file(tmp_path / name))


def test_mne_sees_events_and_gaps(table, tmp_path):
    file = replace(table, events=(*table.events, Span(1.0, "marker", "rest", duration=0.5)))
    export_file(file, tmp_path / "out_raw.fif")
    raw = mne.io.read_raw_fif(tmp_path / "out_raw.fif", verbose="error")
    assert raw.get_channel_types() == ["eeg", "emg"]
    assert notes_of(raw) == [(0.4, 0.1, "BAD_gap"), (0.8, 0, "go"), (1.0, 0.5, "rest")]


def test_a_trigger_channel_and_its_annotations_are_one_set_of_events(tmp_path):
    file = read_file(saved(tmp_path, table_text().replace(",go", ",7")))
    export_file(file, tmp_path / "out_raw.fif")
    assert [(e.time, e.name) for e in read_file(tmp_path / "out_raw.fif").events] == [(0.8, "7")]


def test_mne_bids_reads_the_data_set_back(table, tmp_path):
    root = tmp_path / "study"
    export_file(table, root)
    export_file(table, root, bids_name=BidsName(subject="02"))
    with pytest.raises(InputError, match="already holds sub-02"):
        export_file(table, root, bids_name=BidsName(subject="02"))
    place = mne_bids.BIDSPath(subject="02", task="foveatag", datatype="eeg", root=root)
    raw = mne_bids.read_raw_bids(place, verbose="error")
    assert raw.get_channel_types() == ["eeg", "emg"]
    assert notes_of(raw) == [(0.4, 0.1, "BAD_gap"), (0.8, 0, "go")]
    np.testing.assert_allclose(raw.get_data(), table.main.samples.data, rtol=1e-6)


def test_a_recording_exports_with_its_frames_and_decisions(recording):
    with pytest.warns(FoveatagWarning, match="--stream: skin"):
        raw = to_mne(recording)
    assert raw.ch_names == ["Oz", "tag 0", "tag 1"]
    assert raw.get_data("tag 1")[0, [95, 105]].tolist() == [0, 1]
    assert {(2.0, 0, "triggered/lamp"), (2.0, 0, "action/on"), (0.5, 0, "cue")} < {*notes_of(raw)}
    assert to_mne(recording, stream="skin").get_channel_types()[0] == "gsr"


def test_the_eeg_of_a_recording_goes_into_bids(recording, tmp_path):
    root = tmp_path / "study"
    with pytest.raises(InputError, match="needs EEG"):
        export_file(recording, root, stream="skin")
    export_file(recording, root, stream="amp")
    place = mne_bids.BIDSPath(subject="01", task="foveatag", datatype="eeg", root=root)
    raw = mne_bids.read_raw_bids(place, verbose="error")
    np.testing.assert_allclose(raw.get_data()[0], recording.main.samples.data[0], rtol=1e-6)
    assert raw.get_data("tag 1")[0, [95, 105]].tolist() == [0, 1]


def test_events_stay_at_their_samples_over_breaks_and_drift(table):
    positions = np.r_[0:5000, 10_000:15_000]
    samples = Samples(np.tile(positions, (2, 1)).astype(float), 30 + positions / 250.01)
    event = Event(samples.times[7000], "marker", "here")
    raw = to_mne(replace(table, streams=(replace(table.main, samples=samples),), events=(event,)))
    assert raw.get_data()[0, round(raw.annotations.onset[1] * 250)] == 12_000
    assert notes_of(raw)[0] == (20.0, 20.0, "BAD_gap")


def test_names_never_become_formulas(tmp_path):
    text = table_text().replace("Oz", "=cmd()").replace("go", "@SUM(A1)")
    signals, events = export_file(read_file(saved(tmp_path, text)), tmp_path / "out.csv")
    assert signals.read_text(encoding="utf-8").startswith("time (s),'=cmd() (V),")
    (row,) = csv.DictReader(events.read_text(encoding="utf-8").splitlines())
    assert (row["label"], float(row["onset (s)"])) == ("'@SUM(A1)", 0.8)


@pytest.mark.parametrize(
    ("existing", "out"), [("a.csv", "a.csv"), ("a_events.csv", "a.csv"), ("a.fif", "a.fif")]
)
def test_nothing_is_overwritten_or_half_written(table, tmp_path, existing, out):
    (tmp_path / existing).write_bytes(b"mine")
    with pytest.raises(InputError, match="never overwritten"):
        export_file(table, tmp_path / out)
    assert (tmp_path / existing).read_bytes() == b"mine"
    assert {path.name for path in tmp_path.iterdir()} == {existing, "table.csv"}


def test_unusable_places_are_refused(table, tmp_path):
    with pytest.raises(InputError, match="not a BIDS data set"):
        export_file(table, tmp_path)
    with pytest.raises(InputError, match="Unknown format 'mat'"):
        export_file(table, tmp_path / "a.mat")
    with pytest.raises(InputError, match="letters and digits"):
        BidsName(subject="../01")


@pytest.mark.parametrize(("stream", "maker"), [("amp", "n/a"), ("obci_eeg1", "OpenBCI")])
def test_bids_names_the_real_source(table, tmp_path, stream, maker):
    renamed = replace(table.main, info=replace(table.main.info, name=stream))
    export_file(replace(table, streams=(renamed,)), tmp_path / "study")
    (sidecar,) = (tmp_path / "study").rglob("*_eeg.json")
    about = json.loads(sidecar.read_text(encoding="utf-8"))
    assert (about["Manufacturer"], about["ManufacturersModelName"]) == (maker, stream)


@pytest.mark.skipif(sys.platform == "win32", reason="Needs file limits.")
@pytest.mark.parametrize("out", ["new", "old", "deep/a_raw.fif", "a.csv"])
def test_an_export_on_a_full_disk_leaves_everything_as_it_was(table, tmp_path, out):
    import resource

    def contents():
        return {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}

    export_file(table, tmp_path / "old")
    (tmp_path / "old" / "README").write_text("Mine.", encoding="utf-8")
    before, usual = contents(), resource.getrlimit(resource.RLIMIT_FSIZE)
    long = Samples.regular(np.ones((2, 20_000)), sfreq=table.main.info.sfreq)
    large = replace(table, streams=(replace(table.main, samples=long),))
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, usual[1]))
    try:
        with pytest.raises(OSError, match=r"large|written"):
            export_file(large, tmp_path / out, bids_name=BidsName("02"))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert contents() == before
    export_file(table, tmp_path / "old", bids_name=BidsName("02"))
    assert (tmp_path / "old" / "README").read_text(encoding="utf-8") == "Mine."
    assert "sub-01" in (tmp_path / "old" / "participants.tsv").read_text(encoding="utf-8")
