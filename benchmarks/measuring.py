"""What the benchmarks share: the data folder, timing, and tables in Markdown."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import median

DATA = Path(os.environ.get("FOVEATAG_TEST_DATA", Path(__file__).parents[2] / "shared" / "data"))


def median_seconds(*jobs: Callable[[], object], repeats: int = 5) -> list[float]:
    """Time the jobs in turn after a warm-up, so that a drifting machine slows them alike."""
    for job in jobs:
        job()
    taken: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, seconds in zip(jobs, taken, strict=True):
            start = time.perf_counter()
            job()
            seconds.append(time.perf_counter() - start)
    return [median(seconds) for seconds in taken]


def print_table(title: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in [columns, ["---"] * len(columns), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
