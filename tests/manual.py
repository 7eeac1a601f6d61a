"""Runs the examples of one Markdown page, in order, in the current folder.

Python blocks share a namespace, `foveatag` lines of `sh` blocks must succeed, and a block with
`title="NAME"` is written to that file. A `<!-- not run: why -->` line above a block spares it,
though its commands must still parse.
"""

import re
import shlex
import sys
from pathlib import Path

import typer

from foveatag.cli.main import build_app, main

BLOCK = re.compile(r"^(<!-- not run[^\n]*\n+)?```(\w*)([^\n]*)\n(.*?)^```", re.M | re.S)


def commands(text):
    lines = text.replace("\\\n", " ").splitlines()
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("foveatag ")]


def check_options(words):
    if not words[0].startswith("-"):
        command = typer.main.get_command(build_app(words[:1])).commands[words[0]]
        known = {name for option in command.params for name in option.opts + option.secondary_opts}
        given = {word.split("=")[0] for word in words if word.startswith("--")}
        assert given <= known | {"--help", "--debug"}, f"{words}: no option {given - known}"


def run_page(page):
    namespace = {"__name__": "__main__"}
    for spared, language, rest, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title := re.search(r'title="([^"]+)"', rest):
            Path(title[1]).write_text(text, encoding="utf-8")
        elif language == "python":
            code = compile(text, page.name, "exec")
            if not spared:
                exec(code, namespace)
        elif language == "sh":
            for words in commands(text):
                check_options(words)
                assert spared or main(words) == 0, f"foveatag {shlex.join(words)} failed"


if __name__ == "__main__":
    run_page(Path(sys.argv[1]))
