"""Readers of binary formats.

Each gives a `SignalFile`. To add one, copy `arrays`, and name its ending in `files.reading`.
"""
