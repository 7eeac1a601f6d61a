"""Outputs: each turns actions into messages for one kind of receiver."""
