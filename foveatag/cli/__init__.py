"""Argument parsing and printing. The work itself happens in the layers below."""
