"""The sequences that tags follow, and their levels in time."""
