"""Every figure in docs/benchmarks.md. Run all with `python -m benchmarks`, or name some."""
