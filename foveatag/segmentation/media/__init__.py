"""Pictures, video files and cameras.

Start with `picture_files.read_picture` and `video.open_video`. Files, folders and the `camera` all
give `frames.VideoFrame`s, and `writer` saves frames without loss.
"""
