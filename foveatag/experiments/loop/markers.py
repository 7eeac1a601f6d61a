"""The kinds of marker that steer the interpreter. Any other kind only reaches rules and outputs."""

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

READING = "reading"
"""`name` has `value`, as told by something that is no stream, such as a presence detector."""

KEY = "key"
"""The key `name` was pressed in the window."""
