"""Signals in the forms that other tools open.

Start with `writing`. Every format is written from an even `grid`; FIF and BIDS by way of a `raw`.
`bids` lists a recording's `task_events`.
"""
