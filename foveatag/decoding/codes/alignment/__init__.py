"""Putting EEG and stimulus on one grid of time."""
