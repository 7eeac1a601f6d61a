"""`foveatag library`: the content server."""

import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from foveatag.cli.live_options import Seconds
from foveatag.cli.options import AsJson
from foveatag.cli.printing import print_json, print_notice, print_text


def library(
    folder: Annotated[
        Path, typer.Argument(help="Known pictures, each with its content in NAME.toml, if any.")
    ],
    host: Annotated[str, typer.Option(help="Any but loopback needs a token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8770,
    token: Annotated[
        str | None,
        typer.Option(envvar="FOVEATAG_LIBRARY_TOKEN", help="What devices must show; 16 letters."),
    ] = None,
    primary: Annotated[
        int, typer.Option(min=0, max=64, help="How many of the most used pictures a device gets.")
    ] = 8,
    rate: Annotated[
        float, typer.Option(min=0.1, help="The most look-ups a second from one device.")
    ] = 10.0,
    seconds: Seconds = None,
    as_json: AsJson = False,
) -> None:
    """Serve known pictures and their virtual content to `--known ADDRESS`."""
    from foveatag.overlay.library import Library, LibraryServer
    from foveatag.overlay.library.server import check_access

    check_access(host, token)
    pictures = Library(folder, n_primary=primary)
    with LibraryServer(pictures, host=host, port=port, token=token, rate=rate) as server:
        say = print_notice if as_json else print_text
        with_token = ", with the token in FOVEATAG_LIBRARY_TOKEN" if token else ""
        say(f"Serving {len(pictures):,} pictures at {server.address}")
        say(f"Use it with --known {server.address}{with_token}. Ctrl+C ends.")
        end = time.monotonic() + (float("inf") if seconds is None else seconds)
        with suppress(KeyboardInterrupt):
            while (left := end - time.monotonic()) > 0:
                time.sleep(min(left, 0.5))
    if as_json:
        first = [pictures.name_of(each) for each in pictures.primary()]
        counts = {"n_pictures": len(pictures), "n_look_ups": server.n_look_ups}
        print_json({"address": server.address, **counts, "primary": first})
    else:
        print_text(f"Answered {server.n_look_ups:,} look-ups.")
