"""Samples in and out: amplifiers, files, clocks and recordings."""
