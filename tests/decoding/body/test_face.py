import numpy as np
import pytest

from benchmarks.body import OPENBCI, OPENBCI_SPANS, count_matches, course, inside, run, times_of
from foveatag.acquisition.files import read_file
from foveatag.decoding.body import BodySignals, EyeTrigger, EyeTriggers
from foveatag.loop.simulation.body import Act
from tests.decoding.body.wearer import INFO, events, process, record, sine, timeline, values

# What neurokit2 0.3 finds in the EOG file with its own method, in seconds.
PEER_BLINKS = [
    2.77, 5.62, 6.88, 9.52, 13.78, 15.2, 33.53, 39.28, 40.31, 47.23, 48.78, 73.82, 75.53, 86.26,
    94.25, 99.48, 101.42, 103.68, 116.83,
]  # fmt: skip


def test_blinks_clenches_and_alpha_are_told_apart_on_real_eeg(data):
    analysis = run(read_file(data / OPENBCI).main, "blinks", "jaw", "eyes")
    times, eyes = course(analysis, "eyes")
    found = {
        "blinks": times_of(analysis, "blink"),
        "clenches": times_of(analysis, "jaw_clench"),
        "alpha": times[eyes == "closed"],
    }
    for name, moments in found.items():
        for other, spans in OPENBCI_SPANS.items():
            counts = [inside(moments, [span]).sum() for span in spans]
            assert min(counts) >= 3 if name == other else max(counts) == 0, (name, other)
    assert len(found["alpha"]) > 0.7 * 560


def test_real_blinks_agree_with_the_peer(data):
    eog = read_file(data / "eog/blinks_100hz.csv", sfreq=100, unit="V").main
    blinks = times_of(run(eog, "blinks"), "blink")
    assert count_matches(blinks, PEER_BLINKS, 0.2) >= 17
    assert len(blinks) <= 26


@pytest.mark.parametrize(("scale", "unit"), [(1, "V"), (-1, "V"), (4e7, "")])
def test_blinks_are_found_at_any_polarity_and_in_unknown_units(scale, unit):
    eog = record(8, Act(3, "blink"), Act(3.6, "blink"), Act(6, "blink")).data[5]
    outputs = process(scale * eog, "blinks", sfreq=250, type="eog", unit=unit)
    times = [event.time for event in events(outputs, "blink")]
    assert times == pytest.approx([3.1, 3.7, 6.1], abs=0.06)
    assert not events(outputs, "eye_movement")


def test_glances_have_a_direction_and_make_the_gaze_wander():
    glances = Act(3, "glance"), Act(4, "glance", strength=-1)
    outputs = BodySignals(INFO, ["blinks"]).process(record(9, *glances))
    assert [(each.name, each.value > 0) for each in events(outputs, "eye_movement")] == [
        ("horizontal", True),
        ("horizontal", False),
    ]
    assert [values(outputs, "gaze", time)[0] for time in (3.8, 5, 8)] == [
        "fixed",
        "wandering",
        "fixed",
    ]


def test_without_eog_a_glance_shows_between_the_temples():
    glance = record(5, Act(3, "glance")).data[6]
    outputs = process(
        [-glance, glance + record(5).data[2]], "blinks", sfreq=250, names=["F7", "F8"]
    )
    assert [each.name for each in events(outputs, "eye_movement")] == ["horizontal"]


def test_a_change_from_one_brow_pose_to_the_other_is_a_gesture_too():
    script = Act(4, "lower_brow", 2), Act(6, "raise_brow", 2), Act(8, "lower_brow", 2)
    outputs = BodySignals(INFO, ["brow"]).process(record(12, *script))
    assert [each.name for each in events(outputs, "gesture")] == [
        "brow_lowered",
        "brow_raised",
        "brow_lowered_to_raised",
        "brow_lowered",
        "brow_raised_to_lowered",
        "brow_released",
    ]


@pytest.mark.parametrize(("microvolts", "fired"), [(10, []), (17, ["sleep"]), (30, [])])
def test_the_sleep_trigger_needs_three_minutes_in_its_range(microvolts, fired):
    eog = microvolts * 1e-6 * sine(2, timeline(190, 40))
    triggers = events(process(eog, "eye_triggers", sfreq=40, type="eog"), "eye_trigger")
    assert [each.name for each in triggers] == fired
    assert all(each.time >= 180 for each in triggers)


def test_a_trigger_fires_again_only_after_a_pause():
    times = timeline(24)
    eog = np.where(times % 12 < 8, 45e-6, 5e-6) * sine(2, times)
    trigger = EyeTrigger(name="stop", amplitude=(40e-6, 50e-6), seconds=2)
    outputs = process(eog, EyeTriggers(triggers=(trigger,)), type="eog")
    assert [each.time for each in events(outputs, "eye_trigger")] == pytest.approx(
        [2.4, 14], abs=0.5
    )
