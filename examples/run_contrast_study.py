"""Compare two contrasts on a simulated viewer. With an amplifier, put "lsl" for "simulated"."""

from foveatag.experiments.protocols import (
    Blocks,
    CalibrationStage,
    Condition,
    Protocol,
    Tags,
    run_protocol,
    window_size,
)
from foveatag.experiments.reports.protocol import write_results
from foveatag.loop import open_rig

protocol = Protocol(
    title="Two contrasts",
    tags=Tags(keys=(("yes", "no"),)),
    conditions=(Condition(name="full"), Condition(name="half", contrast=0.5)),
    calibration=CalibrationStage(trials=8, seconds=3.0, cue_seconds=0.5),
    blocks=Blocks(trials=4, cue_seconds=0.5, rest_seconds=1),
)
with open_rig("simulated", size=window_size(protocol), headless=True) as rig:
    result = run_protocol(protocol, rig, "foveatag-contrast-study")
for condition in result.conditions:
    print(f"{condition.name}: {condition.accuracy:.0%} right, in {condition.mean_seconds:.2f} s")
print("Report:", write_results(result))
