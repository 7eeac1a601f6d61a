"""The list of commands in `foveatag --help`, sorted by the job that they serve."""

from typing import Any

from typer.core import TyperGroup

JOBS = {
    "Start here": ("demo", "screen", "doctor"),
    "Run an experiment": ("calibrate", "body", "run", "report", "record", "replay", "monitor"),
    "Tag pictures and video": ("overlay", "segment", "stimulus", "check", "align", "download"),
    "Train decoders and read files": ("trials", "train", "evaluate", "analyze", "info", "export"),
    "Build on it": ("app", "serve", "library"),
}


class CommandsByJob(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        placed = {name for names in JOBS.values() for name in names}
        others = [name for name in self.commands if name not in placed]
        width = max(map(len, self.commands))
        for job, names in {**JOBS, "Other commands": others}.items():
            rows = [(n.ljust(width), self.commands[n].help) for n in names if n in self.commands]
            if rows:
                with formatter.section(job):
                    formatter.write_dl(rows)
