"""The ways to score a frequency. Each is a `scoring.Method`.

`spectrum` needs no calibration. `likelihood` takes over once there is one: `likelihood_fitting`
fits it against the `noise` and `training_noise`. `cca` and `templates` (TRCA, TDCA) are baselines.
"""
