"""Amplifiers and their stand-ins.

Start with `opening`, which reads a `spec` and picks the source. A device needs only a `Connection`,
as in `serial_board`; `live` gives it a thread and connects it again. `player` plays arrays.
"""
