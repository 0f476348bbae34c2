"""The command line: a thin shell over the public API."""

import io
import sys


def main() -> None:
    # Greek and Cyrillic must not crash a console or a pipe that was opened in a legacy code page.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    from .commands import app

    app(prog_name="calcsheet")
