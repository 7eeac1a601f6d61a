"""Objects followed from frame to frame.

Start with `tracker`, which keeps a `track` for each object. A track moves by optical flow
(`motion`), is checked against its `appearance`, and is corrected by each `detection`.
"""
