"""Checks and headers that keep out other sites, since any site open in the browser can send requests here."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files

from flask import Response, request

UPLOAD_BYTES = 10_000_000

_HOSTS = ("127.0.0.1", "localhost")
# A link on another site, such as a course's, may open these.
_LANDINGS = ("catalogue.index", "editor.page")
_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def refuse_other_sites() -> Response | None:
    """A 403 for a request with a foreign host or origin; None for the page's own."""
    host = request.headers.get("Host", "").lower()
    name, _, port = host.partition(":")
    # A foreign name that was pointed at this computer still arrives as the Host.
    local_host = name in _HOSTS and (not port or port.isdecimal())
    same_origin = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
    same_site = request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
    if local_host and same_origin and (same_site or _is_landing()):
        return None
    return Response("calcsheet answers only its own page.\n", 403, mimetype="text/plain")


def _is_landing() -> bool:
    return request.endpoint in _LANDINGS and request.headers.get("Sec-Fetch-Dest") == "document"


def add_headers(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)
    response.headers.setdefault("Cache-Control", "no-cache")
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
    return response


def framed(html: str) -> Response:
    """A report for the page's frame. It carries its styles and fonts, may fetch nothing, and runs only our script."""
    policy = (
        f"default-src 'none'; script-src 'sha256-{_script_hash()}'; style-src 'unsafe-inline'; img-src data:; "
        "font-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'self'"
    )
    return Response(html.encode(errors="replace"), 200, {"Content-Security-Policy": policy}, mimetype="text/html")


@cache
def _script_hash() -> str:
    # Jinja drops the last newline of a file that it includes.
    script = (files("calcsheet_templates") / "report/chain.js").read_text(encoding="utf-8").removesuffix("\n")
    return b64encode(sha256(script.encode()).digest()).decode()
