"""The local web page: a thin shell over the public API."""

from .app import create_app
from .server import Server

__all__ = ["Server", "create_app"]
