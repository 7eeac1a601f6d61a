"""What is made of a finished recording: `trials` to train on, and a replay for `comparing`."""
