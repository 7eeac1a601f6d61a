"""Aligning a see-through display with its camera.

The pairs of points come from `crosses` that the wearer lines up, or from a file of `point_pairs`.
`foveatag.stimulus.DisplayAlignment` fits and stores the result.
"""
