"""Puts the EEG and what was shown on one grid of ticks.

Start with `grid`. `resampling` brings the EEG onto it and `events` the frame log. `trials` joins
the two for arrays, and `pairing` for a live stream.
"""
