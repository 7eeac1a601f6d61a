"""What the overlay itself does about a selection.

Start with `built_in`, which turns actions into the effects that a view shows. `snapshots` saves
pictures, and `captions` writes beside an object.
"""
