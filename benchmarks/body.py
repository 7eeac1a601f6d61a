"""The body processors on real recordings, beside neurokit2, and their speed and memory."""

import time
import tracemalloc
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, permutations
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from benchmarks.measuring import DATA, print_table
from foveatag.acquisition.files import Stream, read_file
from foveatag.clock import VirtualClock
from foveatag.decoding.body import (
    BandControl,
    BandThresholds,
    BodySettings,
    BodySignals,
    Cascade,
    FrontEndSettings,
    Ratio,
    SpectralParameter,
    train_band_control,
    train_brow,
)
from foveatag.decoding.expressions import FaceMovements
from foveatag.evaluation.analysis import Analysis, analyze_stream
from foveatag.events import Event, Reading
from foveatag.loop.simulation.body import ACTS, Act, SimulatedBody
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.arrays import BoolArray, FloatArray

ECG_RECORDS = (100, 105, 108, 119, 200)
OPENBCI = "formats/openbci_gui/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt"
# Model-labelled from a plot, in seconds.
BROW_MOVEMENTS = (5.0, 8.5, 12.2, 15.7, 19.2, 22.6, 26.0, 29.7)
OPENBCI_SPANS = {
    "blinks": ((4, 6), (14, 17), (79, 81)),
    "clenches": ((8, 13), (82, 88)),
    "alpha": ((20, 76),),
}


def run(stream: Stream, *processors: Any, average: bool = False) -> Analysis:
    front_end = FrontEndSettings(average_reference=average)
    settings = BodySettings(front_end=front_end, processors=processors or None)
    return analyze_stream(stream, settings=settings)


def times_of(analysis: Analysis, kind: str) -> FloatArray:
    return np.array([event.time for event in analysis.events if event.kind == kind])


def course(analysis: Analysis, name: str) -> tuple[FloatArray, Any]:
    series = analysis.readings[name]
    return np.array(series.times), np.array(series.values, object if series.is_state else float)


def count_matches(found: ArrayLike, true: ArrayLike, tolerance: float) -> int:
    """How many pairs, using each item once, lie within `tolerance`. Both lists are sorted."""
    waiting, count = np.asarray(true).tolist()[::-1], 0
    for moment in np.asarray(found).tolist():
        while waiting and waiting[-1] < moment - tolerance:
            waiting.pop()
        if waiting and waiting[-1] <= moment + tolerance:
            waiting.pop()
            count += 1
    return count


def inside(times: FloatArray, spans: Sequence[tuple[float, float]], slack: float = 0) -> BoolArray:
    return np.any([(start - slack <= times) & (times <= end + slack) for start, end in spans], 0)


def open_then_closed(data: Path) -> tuple[Stream, float]:
    """R01 and R02 end to end, and the time at which R02 starts."""
    first, second = (read_file(data / f"eeg/eegmmidb/S001R0{n}.edf").main for n in (1, 2))
    sfreq = first.info.sfreq
    joined = Samples.regular(np.hstack([first.samples.data, second.samples.data]), sfreq=sfreq)
    return Stream(first.info, joined), len(first.samples) / sfreq


@dataclass
class Alarms:
    found: int
    false: int


def alarms_under_drift(minutes: int, seed: int = 0) -> dict[str, Alarms]:
    """Alpha bursts once a minute, while the gain drifts up and down by four times in power."""
    times = np.arange(minutes * 60 * 128) / 128
    gain = 2 ** (0.5 - 0.5 * np.cos(2 * np.pi * times / (minutes * 60)))
    bursts = [(start, start + 4) for start in range(90, minutes * 60, 60)]
    alpha = np.where(inside(times, bursts), 2.0, 1.0) * np.sin(2 * np.pi * 10 * times)
    eeg = 1e-5 * gain * (alpha + np.random.default_rng(seed).standard_normal(len(times)))
    stream = Stream(StreamInfo("drift", 128, (Channel("Oz"),)), Samples(eeg[np.newaxis], times))
    smoothed = SpectralParameter(parameter="band_power", smooth=10)
    analysis = run(stream, Ratio(statistic=("mean", "median"), sizes=(10, 60)), smoothed)
    ticks, power = course(analysis, "level_raw")
    raised = {
        "Cascade": course(analysis, "ratio")[1] > 0.7,
        "Fixed threshold": power > 0.7 / 0.3 * np.nanmedian(power[ticks < 60]),
    }
    return {
        name: Alarms(
            found=sum(bool(high[inside(ticks, [burst])].any()) for burst in bursts),
            false=int((~inside(ticks[1:][high[1:] & ~high[:-1]], bursts, slack=2)).sum()),
        )
        for name, high in raised.items()
    }


def baseline_memory_share() -> float:
    """All that a cascade allocates for an hour of ten values a second, over those values' size."""
    values = np.random.default_rng(0).random(36_000)
    tracemalloc.start()
    cascade = Cascade((10, 5, 12, 60), statistic="median", sliding=True)
    for value in values:
        cascade.push(float(value))
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return held / values.nbytes


def _cascades() -> None:
    print_table(
        "A drifting signal (simulated): 30 minutes with 29 alpha bursts",
        ["Method", "Bursts found", "False alarms"],
        [[name, each.found, each.false] for name, each in alarms_under_drift(30).items()],
    )
    print(f"\nAn hour's baseline takes {baseline_memory_share():.2%} of the values it sums up.")


def _eyes_and_jaw() -> None:
    stream, switch = open_then_closed(DATA)
    times, eyes = course(run(stream, "eyes"), "eyes")
    closed, after = eyes == "closed", times >= switch
    moving = course(run(read_file(DATA / "eeg/eegmmidb/S001R03.edf").main, "eyes"), "eyes")[1]
    print_table(
        "Closed eyes on eegmmidb, without calibration",
        ["Flagged after", "Closed in R01 (open)", "In R02 (closed)", "In R03 (open)"],
        [
            [
                f"{times[closed & after][0] - switch:.1f} s",
                *(f"{part.mean():.1%}" for part in (closed[~after], closed[after])),
                f"{(moving == 'closed').mean():.1%}",
            ]
        ],
    )
    analysis = run(read_file(DATA / OPENBCI).main, "blinks", "jaw", "eyes")
    times, eyes = course(analysis, "eyes")
    events = [times_of(analysis, kind) for kind in ("blink", "jaw_clench")]
    rows = [
        [
            name,
            *(inside(each, spans, slack=0.5).sum() for each in events),
            f"{(eyes[inside(times, spans)] == 'closed').mean():.0%}",
        ]
        for name, spans in OPENBCI_SPANS.items()
    ]
    labelled = [span for spans in OPENBCI_SPANS.values() for span in spans]
    rows.append(["elsewhere", *((~inside(each, labelled, 0.5)).sum() for each in events), ""])
    print_table("OpenBCI sample", ["Span (±0.5 s)", "Blinks", "Jaw clenches", "Eyes closed"], rows)


def _against_peer(peer: Any) -> None:
    eog = read_file(DATA / "eog/blinks_100hz.csv", sfreq=100, unit="V").main
    cleaned = peer.eog_clean(eog.samples.data[0], sampling_rate=100)
    blinks = times_of(run(eog, "blinks"), "blink")
    units = {"ECG": "mV", "EDA": "uS"}
    eda = read_file(DATA / "eda/event_related_100hz.csv", sfreq=100, unit=units).main
    analysis = run(eda)
    heart, skin, _, chest = eda.samples.data
    comparisons = {
        f"Blinks (method {method})": (blinks, peer.eog_findpeaks(cleaned, 100, method), 0.2)
        for method in ("neurokit", "mne")
    } | {
        name: (times_of(analysis, kind), process(signal, sampling_rate=100)[1][key], tolerance)
        for name, kind, process, signal, key, tolerance in [
            ("Skin responses", "skin_response", peer.eda_process, skin * 1e6, "SCR_Peaks", 0.5),
            ("Heartbeats", "heartbeat", peer.ecg_process, heart, "ECG_R_Peaks", 0.05),
            ("Breaths", "breath", peer.rsp_process, chest, "RSP_Peaks", 0.5),
        ]
    }
    print_table(
        "Agreement with neurokit2, which is a peer and not the truth",
        ["Events", "foveatag", "neurokit2", "Both", "Within"],
        [
            [name, len(ours), len(theirs), count_matches(ours, theirs / 100, near), f"{near} s"]
            for name, (ours, theirs, near) in comparisons.items()
        ],
    )


def movement_control(
    data: Path, channels: tuple[str, ...], *, average: bool
) -> dict[str, dict[str, float]]:
    """Train on the first half of R03 (fist: lower, rest: raise); the second half's commands."""
    file = read_file(data / "eeg/eegmmidb/S001R03.edf")
    control = BandControl(channels=channels, thresholds=BandThresholds(low=1, high=2, artefact=3))
    times, power = course(run(file.main, control, average=average), "band_power")
    # The window and the smoothing reach two seconds back.
    during = {
        name: inside(times, [(e.time + 2, e.time + 4.1) for e in file.events if e.name in labels])
        for name, labels in {"fist": ("T1", "T2"), "rest": ("T0",)}.items()
    }
    early = times < times[-1] / 2
    trained = BandThresholds.from_training(*(power[each & early] for each in during.values()))
    control = BandControl(channels=channels, thresholds=trained)
    commands = course(run(file.main, control, average=average), "band_control")[1]
    return {
        name: {
            str(to): (commands[each & ~early] == to).mean()
            for to in ("lower", "hold", "raise", None)
        }
        for name, each in during.items()
    }


def _spectral_control() -> None:
    print_table(
        "Band-power control on the second half of eegmmidb R03, trained on the first",
        ["Channels", "During", "Lower", "Hold", "Raise", "Rejected"],
        [
            [
                "+".join(channels) + ", average reference" * average,
                name,
                *(f"{share:.0%}" for share in shares.values()),
            ]
            for channels, average in ((("Cz",), False), (("C3", "C4"), True))
            for name, shares in movement_control(DATA, channels, average=average).items()
        ],
    )
    file = read_file(DATA / "eeg/eegmmidb/S001R03.edf")
    mu = SpectralParameter(channels=("C3", "C4"), band=(8, 13))
    times, level = course(run(file.main, mu, average=True), "level")
    analysis = run(file.main, "brow", "eye_triggers")
    fist, rest = (
        np.nanmedian(level[inside(times, [(e.time + 1, e.time + 4) for e in cues])])
        for cues in (
            [e for e in file.events if (e.name == "T0") == still] for still in (False, True)
        )
    )
    gestures, triggers = (len(times_of(analysis, kind)) for kind in ("gesture", "eye_trigger"))
    print(
        f"\nOn R03, mu amplitude scaled to 0-127 has median {rest:.0f} at rest and {fist:.0f} in "
        f"movement. With no brow task or sleep, {gestures} gestures and {triggers} triggers fire."
    )


def brow_halves(data: Path) -> dict[str, tuple[int, int]]:
    """Movements caught and false gestures, in each half of the Emotiv file after the other."""
    stream = read_file(data / "formats/emotiv/testrec_eyebrows.csv").main
    spans = [(stream.start + at, stream.start + at + 1.5) for at in BROW_MOVEMENTS]
    counts = {"Fixed ranges": np.zeros(2, int), "Trained": np.zeros(2, int)}
    for train, test in permutations(halves(stream, 18.0)):
        trained = train_brow(train.info, train.samples, [(*span, "raised") for span in spans])
        for count, processor in zip(counts.values(), ("brow", trained.processor), strict=True):
            events = run(stream, processor).events
            fired = np.array([e.time for e in events if e.name in ("brow_raised", "brow_lowered")])
            fired = fired[inside(fired, [tuple(test.samples.times[[0, -1]])])]
            count += (
                sum(inside(fired, [span]).any() for span in spans),
                (~inside(fired, spans)).sum(),
            )
    return {name: (int(caught), int(false)) for name, (caught, false) in counts.items()}


def trained_control(data: Path) -> dict[str, dict[str, float]]:
    """The commands in each half of R03, after training on the other (fist: lower, rest: raise)."""
    file = read_file(data / "eeg/eegmmidb/S001R03.edf")
    cues = [(e.time, e.time + 4.1, "raise" if e.name == "T0" else "lower") for e in file.events]
    given: dict[str, list[Any]] = {"lower": [], "raise": []}
    for train, test in permutations(halves(file.main, 62.3)):
        trained = train_band_control(train.info, train.samples, cues)
        times, commands = course(run(test, trained.processor), "band_control")
        for start, stop, label in cues:
            given[label] += commands[inside(times, [(start + 2, stop)])].tolist()
    return {
        name: {str(to): each.count(to) / len(each) for to in ("lower", "hold", "raise", None)}
        for name, each in zip(("fist", "rest"), given.values(), strict=True)
    }


def halves(stream: Stream, seconds: float) -> list[Stream]:
    edges = -np.inf, stream.start + seconds, np.inf
    return [Stream(stream.info, stream.samples.between(*span)) for span in pairwise(edges)]


def _training() -> None:
    print_table(
        "Brow gestures: 8 brief movements on an Emotiv (model-labelled), each half held out",
        ["Method", "Caught", "False"],
        [[name, *counts] for name, counts in brow_halves(DATA).items()],
    )
    print_table(
        "Trained band-power control on eegmmidb R03, each half held out",
        ["During", "Lower", "Hold", "Raise", "Rejected"],
        [
            [name, *(f"{s:.0%}" for s in row.values())]
            for name, row in trained_control(DATA).items()
        ],
    )


def _speed() -> None:
    clock = VirtualClock()
    script = [Act(3.0 * number, name) for number, name in enumerate(ACTS)]
    wearer = SimulatedBody(clock, script, sfreq=500)
    clock.sleep_until(45.0)
    samples = Samples.join([Samples(packet.data, packet.stamps) for packet in wearer.read()])
    samples = samples.pick([*range(15), 2])
    info = replace(wearer.info, channels=(*wearer.info.channels, Channel("T7")))

    def times_real_time(milliseconds: int, *, expressions: bool) -> float:
        steps: list[Callable[[Samples], list[Reading | Event]]] = [BodySignals(info).process]
        steps += [FaceMovements(info).process] if expressions else []
        chunks = [
            samples.between(at, at + milliseconds / 1e3)
            for at in np.arange(0, 45, milliseconds / 1e3)
        ]
        start = time.process_time()
        for chunk in chunks:
            for step in steps:
                step(chunk)
        return 45 / (time.process_time() - start)

    def best(milliseconds: int, expressions: bool) -> str:
        runs = (times_real_time(milliseconds, expressions=expressions) for _ in range(3))
        return f"{max(runs):.0f}×"

    print_table(
        "Times real time on one core, best of three: all processors, 16 mixed channels at 500 Hz",
        ["Chunk", "Body processors", "With the smile and frown detector"],
        [[f"{size} ms", *(best(size, face) for face in (False, True))] for size in (50, 100)],
    )


def main() -> None:
    import neurokit2

    _speed()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        _against_peer(neurokit2)
    _cascades()
    _eyes_and_jaw()
    _spectral_control()
    _training()


if __name__ == "__main__":
    main()
