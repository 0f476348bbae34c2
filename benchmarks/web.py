"""The web page's round trip for one edit, against a real server."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import parse_qsl, urlencode, urlsplit


@contextmanager
def editor(sheet: str) -> Iterator[Callable[[str, object], str]]:
    """Gives `edit(name, value)`, which sends the whole form as the page does, and returns the new report."""
    command = [sys.executable, "-m", "calcsheet", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            address = next(word for word in server.stdout.readline().split() if word.startswith("http://"))
            with closing(HTTPConnection(urlsplit(address).netloc)) as connection:
                yield _editor(connection, sheet)
        finally:
            server.terminate()


def _editor(connection: HTTPConnection, sheet: str) -> Callable[[str, object], str]:
    form: list[tuple[str, str]] = []

    def send(entries: list[tuple[str, str]]) -> str:
        connection.request("GET", f"/sheet/{sheet}/preview?{urlencode(entries)}")
        answer = json.load(connection.getresponse())
        # A refusal is quick, and must not pass for a report.
        if answer["problem"] or answer["warnings"]:
            raise RuntimeError(f"the edit was refused: {answer['problem']} {answer['warnings']}")
        form[:] = parse_qsl(answer["address"], keep_blank_values=True)
        return str(answer["report"])

    send([])
    return lambda name, value: send([*(pair for pair in form if pair[0] != f"in.{name}"), (f"in.{name}", str(value))])
