"""Find objects in pictures and follow them through video."""
