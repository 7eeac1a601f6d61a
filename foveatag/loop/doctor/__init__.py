"""Checks of this computer and its devices, before an experiment."""
