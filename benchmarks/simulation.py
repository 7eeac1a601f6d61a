"""What the simulated viewer can and cannot select, and where tuning takes different viewers."""

import sys
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from benchmarks.measuring import print_table
from foveatag.experiments.protocols import read_protocol, window_size
from foveatag.experiments.protocols.scenes import build_scenes
from foveatag.loop import Loop, Scene, TrialScorer, calibrate, open_rig, present_trial
from foveatag.loop.cued_trials import TAIL_SECONDS, accuracy, mean_seconds, shuffled_cues
from foveatag.loop.tuning import build_ladder, tune
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY

SIZE = window_size(read_protocol("keypad"))
PHOTO_SIZE = window_size(read_protocol("photo"))
FORMER = {"look": "subtle", "code_family": "modulated_gold", "bit_rate": 60}
N_TRIALS, CUE_SECONDS = 12, 0.2


def scene_of(protocol: str, stimulus: Mapping[str, Any], size: tuple[int, int] = SIZE) -> Scene:
    plan = read_protocol(protocol).changed(stimulus=dict(stimulus))
    (scene,) = build_scenes(plan, size, DEFAULT_GEOMETRY).values()
    return scene


def select(loop: Loop, scene: Scene, seed: int) -> tuple[float | None, float | None]:
    """The accuracy and the seconds of fresh cued trials, each of 4.2 s at most."""
    loop.show(scene)
    stop_listening = loop.listen(scorer := TrialScorer())
    for tag in shuffled_cues(list(scene.names), N_TRIALS, np.random.default_rng(seed)):
        present_trial(loop, tag, seconds=4.2, cue_seconds=CUE_SECONDS)
    loop.wait(TAIL_SECONDS)
    stop_listening()
    return accuracy(scorer.trials), mean_seconds(scorer.trials)


def viewers() -> None:
    keys, photo = scene_of("keypad", {}), scene_of("photo", {})
    former = scene_of("keypad", FORMER)
    cases = [
        ("simulated", {"keys": keys, "photo in the keypad's window": photo}, 5),
        ("simulated", {"photo": scene_of("photo", {}, PHOTO_SIZE)}, 3),
        ("simulated", {"keys, former look": former}, 2),
        ("simulated,strength=0.5", {"keys": keys}, 2),
        ("simulated,blur=1", {"keys": keys}, 2),
    ]
    rows = []
    for source, scenes, n_seeds in cases:
        results = []
        size, calibrated_on = (
            (PHOTO_SIZE if "photo" in scenes else SIZE),
            scenes.get("keys, former look", keys),
        )
        for seed in range(n_seeds):
            with (
                open_rig(source, size=size, headless=True, seed=seed) as rig,
                Loop(rig, calibrated_on) as loop,
            ):
                calibrate(loop, cue_seconds=CUE_SECONDS, seed=seed)
                results.append([select(loop, scene, seed) for scene in scenes.values()])
        for name, own in zip(scenes, np.swapaxes(np.array(results, float), 0, 1), strict=True):
            right, seconds = own.T
            spread = f"{right.mean():.0%} ({right.min():.0%} to {right.max():.0%})"
            rows.append(
                (source, name, len(scenes[name].names), n_seeds, spread, f"{seconds.mean():.1f}")
            )
    columns = ("Viewer", "Tested on", "Tags", "Seeds", "Right", "Seconds")
    print_table("Simulated viewers, calibrated on keys for 36 s", columns, rows)


def tunings() -> None:
    ladder, rows = build_ladder(lambda stimulus: scene_of("keypad", stimulus.settings())), []
    for options in ("strength=2", "strength=1", "strength=0.5", "blur=1", "strength=0"):
        with (
            open_rig(f"simulated,{options}", size=SIZE, headless=True, seed=1) as rig,
            Loop(rig, ladder["default"]) as loop,
        ):
            tuning, afterwards = tune(loop, ladder, seed=1), ["-"] * 3
            if (chosen := tuning.chosen) is not None:
                right, seconds = select(loop, ladder[chosen.name], seed=1)
                afterwards = [f"{chosen.selection_seconds:.1f}", f"{seconds:.1f}", f"{right:.0%}"]
        rates = [f"{r.evidence_per_second:z.1f}" if r.n_trials else "-" for r in tuning.rungs]
        rows.append((options, *rates, tuning.outcome, f"{tuning.seconds:.0f}", *afterwards))
    columns = ("Viewer", *ladder, "Outcome", "Took (s)", "Foretold (s)", "Then (s)", "Right")
    print_table("Tuning on the keypad: nats a second, and fresh trials after it", columns, rows)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for part in (viewers, tunings):
        if part.__name__ in (sys.argv[1:] or [part.__name__]):
            part()
