"""Objects followed from frame to frame.

Start with `tracker`, which keeps a `track` for each object and hands out the tags. A track moves by
optical flow (`motion`), is checked against its `appearance`, and is corrected by each `detection`.
One that bends is refitted by `nanotrack` or by its `colours`. `layering` follows objects that
cross, and `process` keeps all this away from drawing.
"""
