"""Ways to find objects in one picture.

Start with `interface`: a `Segmenter` is any callable, and `find_objects` cleans up its result.
`choices` builds one from names. They are `classical` (with `merging`), `cnn` (with `refinement`
and `weights`), `torch_module`, `faces`, `markers` and `known_pictures`.
"""
