"""Learning a viewer's response, with labels or without."""
