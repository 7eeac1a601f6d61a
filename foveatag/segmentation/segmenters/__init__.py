"""Ways to find objects in one picture. Each is a `Segmenter`."""
