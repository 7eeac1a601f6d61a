"""Amplifiers and their stand-ins."""
