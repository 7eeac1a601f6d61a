"""Processors of the EEG spectrum: bands, states, parameters and band-power control."""
