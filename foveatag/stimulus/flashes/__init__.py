"""The flash check, after WCAG 2.3.1.

Start with `checking`. A frame is reduced to points of linear light (`sampling`), each point's
`transitions` are counted, and the `judge` notes where too many flash, for the `report`.
"""
