"""Compare two contrasts on a simulated viewer. With an amplifier, put "lsl" for "simulated"."""

from foveatag.experiments import open_rig
from foveatag.experiments.protocols import Protocol, run_protocol, window_size
from foveatag.experiments.reports.protocol import write_results

protocol = Protocol(
    title="Two contrasts",
    tags={"keys": ["yes no"]},
    conditions=[{"name": "full", "contrast": 1.0}, {"name": "half", "contrast": 0.5}],
    calibration={"trials": 4, "seconds": 2.0, "cue_seconds": 0.5},
    blocks={"trials": 4, "cue_seconds": 0.5, "rest_seconds": 1},
)
with open_rig("simulated", size=window_size(protocol), headless=True) as rig:
    result = run_protocol(protocol, rig, "foveatag-contrast-study")
for condition in result.conditions:
    print(f"{condition.name}: {condition.accuracy:.0%} right, in {condition.mean_seconds:.2f} s")
print("Report:", write_results(result))
