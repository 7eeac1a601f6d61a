"""Simulated sources: a `viewer` of the rendered pixels, and a `body` that follows a script."""
