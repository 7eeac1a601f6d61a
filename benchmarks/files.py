"""Reading large tables: time beside NumPy's own parser, and memory beside the samples' size."""

import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import median_seconds, print_table
from foveatag.acquisition.files import read_file

N_CHANNELS = 16
SFREQ = 250


def clean_table(n_rows: int) -> str:
    values = np.random.default_rng(0).normal(0, 50, (1000, N_CHANNELS))
    cells = [",".join(f"{value:.3f}" for value in row) for row in values]
    headings = ",".join(["time", *(f"E{number} (uV)" for number in range(N_CHANNELS))])
    return "\n".join(
        [headings, *(f"{at / SFREQ:.3f},{cells[at % 1000]}" for at in range(n_rows)), ""]
    )


def forms_of(clean: str) -> Iterator[tuple[str, bytes]]:
    yield "clean", clean.encode()
    yield "UTF-16, decimal commas", clean.replace(",", ";").replace(".", ",").encode("utf-16")
    yield "a column of words", clean.replace("\n", ",rest\n").replace("rest", "label", 1).encode()


def memory_over_samples(path: Path) -> float:
    tracemalloc.start()
    size = read_file(path).main.samples.data.nbytes
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / size


def measure(folder: Path, n_rows: int) -> Iterator[list[str]]:
    clean, path, text = folder / "clean.csv", folder / "saved.csv", clean_table(n_rows)
    clean.write_text(text, encoding="utf-8")
    for form, content in forms_of(text):
        path.write_bytes(content)
        ours, peer = median_seconds(
            lambda: read_file(path), lambda: np.loadtxt(clean, delimiter=",", skiprows=1), repeats=3
        )
        memory = memory_over_samples(path)
        yield [f"{n_rows:,}", form, f"{ours:.2f} s", f"{ours / peer:.1f}×", f"{memory:.1f}×"]


def main() -> None:
    columns = [
        "Rows",
        "Form",
        "Time",
        "Against numpy.loadtxt on the clean form",
        "Memory / samples",
    ]
    with TemporaryDirectory() as folder:
        rows = [row for n_rows in (25_000, 250_000) for row in measure(Path(folder), n_rows)]
    print_table(f"Reading a synthetic table of {N_CHANNELS} channels", columns, rows)


if __name__ == "__main__":
    main()
