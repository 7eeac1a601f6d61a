"""The fine-detail stimulus of one tag: a static picture, plus and minus a swing.

Start with `modulation.modulate`, which calls the steps in order: `frequencies` takes the object's
own detail, `patches` tops it up with noise from `textures`, `rebalancing` clears it of coarse
structure, and `blends` lays it on the picture. Smooth maps are kept on a grid of `cells`.
"""
