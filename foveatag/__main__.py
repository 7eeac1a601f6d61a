"""Lets `python -m foveatag` stand in for the `foveatag` command."""

from foveatag.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
