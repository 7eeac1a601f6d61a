"""Run the benchmarks one after another, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

_NOT_BENCHMARKS = ("__init__", "__main__", "fbcca", "measuring")


def main() -> int:
    every = sorted(path.stem for path in Path(__file__).parent.glob("*.py"))
    names = sys.argv[1:] or [name for name in every if name not in _NOT_BENCHMARKS]
    failed = []
    for name in names:
        print(f"\n## {name}", flush=True)
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=False).returncode:
            failed.append(name)
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
    return bool(failed)


if __name__ == "__main__":
    raise SystemExit(main())
