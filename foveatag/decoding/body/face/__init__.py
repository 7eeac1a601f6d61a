"""Processors of eye and muscle activity: blinks, glances, clenches and brow gestures."""
