"""Every figure in docs/benchmarks. Run all with `python -m benchmarks`, or name some."""
