"""The looks of one still tag.

Start with `appearing.make_appear`, the default look. `modulation.modulate` makes the subtle one,
and `plain_flash` flashes the whole object. In the first two, `frequencies` takes the object's own
detail, `patches` says where it needs topping up, and `rebalancing` clears the result of coarse
structure. `blends` and `textures` are their variations. Smooth maps are kept on a grid of `cells`.
"""
