"""A short cued training per person, for brow gestures and for band-power control.

`brow` and `band_control` fit a processor to cued signals. Each is graded by running it on cues
that it was not fitted to, with the helpers in `cues`, and `results` keeps it in a file.
"""
