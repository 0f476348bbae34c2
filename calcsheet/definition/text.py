"""A user's file as text, in whichever encoding it was saved."""

import codecs
from pathlib import Path

from .. import limits
from ..errors import InputError, Location

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    where = Location(str(path))
    try:
        if not path.is_file():
            raise InputError("there is no such file", "Check the path.", where=where)
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read the file ({error})", "Check its permissions.", where=where) from None
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"the file is larger than {limits.FILE_BYTES // 10**6} MB", "Split it.", where=where)
    return data


def read_text(path: Path) -> str:
    return decode(read_bytes(path), str(path))


def decode(data: bytes, file: str) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise InputError("cannot tell its encoding", "Save it as UTF-8.", where=Location(file)) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
