"""Processors of skin conductance, heart, breathing and temperature."""
