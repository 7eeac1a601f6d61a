"""The kinds of marker that steer the loop and its trials. Others only reach rules and outputs."""

TAG_NAMED = "tag_named"
"""From now on, `tag` is called `name`."""

CUE_START, CUE_STOP = "cue_start", "cue_stop"
"""Between these the viewer attends some tag, and was asked to attend `tag`.

The start's `value` is how far into the codes its frame appeared, if frames were dropped before it.
"""

SCHEDULE = "schedule"
"""From now on, tags follow the schedule in the recording's file `name`; None for one's own kind."""

MODEL = "model"
"""From now on, `user` is decoded by the model that the recording holds as the file `name`."""

MODEL_DROPPED = "model_dropped"
"""From now on, the attention of `user` is not decoded."""

PRIOR = "prior"
"""From now on, `tag` is `value` times as likely beforehand as a tag left at 1; None is all."""

READING = "reading"
"""`name` has `value`, as told by something that is no stream, such as a presence detector."""

KEY = "key"
"""The key `name` was pressed in the window."""

CONDITION = "condition"
"""The trials that follow belong to the condition `name`."""

BLOCK_START, BLOCK_STOP = "block_start", "block_stop"
"""`name` is the block's condition, and `value` its number, from 1."""

CALIBRATION_START, CALIBRATION_STOP = "calibration_start", "calibration_stop"

POSE_START, POSE_STOP = "pose_start", "pose_stop"
"""Between these the wearer held the expression `name`. `value` seconds of rest follow the stop."""

TRIAL_ABORTED = "trial_aborted"
"""The run was stopped during this trial, so it does not count."""

TRIAL_LOST = "trial_lost"
"""The trial that has just ended lacked its signal, so it does not count."""

WAITING = "waiting_for_signal"
"""The run pauses until the amplifier is back."""

GAVE_UP = "gave_up"
"""The run ends for want of a signal. `name` says why."""
