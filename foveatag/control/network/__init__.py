"""Sockets that the outputs share, and the receiver for engines that draw the tags themselves."""
