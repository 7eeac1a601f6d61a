"""From a picture and masks to the layers that flicker, and the codes they follow."""
