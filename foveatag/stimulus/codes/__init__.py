"""The sequences that tags follow, and their levels in time.

Start with `families.make_codes`. `choice` keeps the least alike, and `schedules` plays them.
"""
