"""Interactive film: a script that chooses and steers scenes by the viewer's readings."""
