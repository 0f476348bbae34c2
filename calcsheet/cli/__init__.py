"""The command line: a thin shell over the public API."""

import atexit
import gc
import os
import signal
import sys

from .streams import safe_streams


def main() -> None:
    # As an exception, so that drafts are removed and workers stopped on the way out.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # A build makes millions of small objects and little garbage; at the usual threshold, looking for it takes a fifth
    # of the time. One build ends before its garbage matters, but a batch or a server runs on.
    gc.set_threshold(0 if sys.argv[1:2] == ["build"] else 500_000)
    # Its threads spin as NumPy and SciPy load, and take a core from the build. No matrix here is large and dense.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)
    from .commands import app

    with safe_streams():
        app(prog_name="calcsheet")
