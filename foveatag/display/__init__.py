"""Put layers on a screen, on time, and log what was shown."""
