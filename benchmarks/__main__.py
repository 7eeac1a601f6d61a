"""Run the benchmarks one after another, each in a process of its own."""

import subprocess
import sys
from pathlib import Path

_ENTRY_POINT = 'if __name__ == "__main__":'


def main() -> int:
    modules = sorted(Path(__file__).parent.glob("[!_]*.py"))
    names = sys.argv[1:] or [
        path.stem for path in modules if _ENTRY_POINT in path.read_text("utf-8")
    ]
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
