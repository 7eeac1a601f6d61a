"""Serving a game engine or web page that draws the tags in a scene of its own."""
