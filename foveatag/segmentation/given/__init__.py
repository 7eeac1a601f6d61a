"""Objects that the user marks, where a segmenter would find them.

Start with `regions`, which reads `box_files` and `mask_files`. `mouse` takes boxes from drags.
"""
