"""Signals in the forms that other tools open."""
