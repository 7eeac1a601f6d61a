"""Where the areas meet: the closed loop and everything that runs on it."""
