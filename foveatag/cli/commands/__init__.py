"""A file per command. Each imports its machinery when called, which keeps `--help` quick."""
