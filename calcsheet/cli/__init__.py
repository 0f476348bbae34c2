"""The command line: a thin shell over the public API."""

import atexit
import gc
import io
import sys


def main() -> None:
    # Greek and Cyrillic must not crash a console or a pipe that was opened in a legacy code page.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # A build makes millions of small objects and little garbage; at the usual threshold, looking for it takes a fifth
    # of the time.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    from .commands import app

    app(prog_name="calcsheet")
