"""YAML and JSON read as text with line numbers, so that `no`, `010` and `1e-6` mean what was typed."""

import json
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

import yaml

from .. import limits
from ..errors import N_, InputError, Location, Message, nearest, quoted
from ..frozen import frozen
from .typed_yaml import tidied, with_tabs_as

FORMAT = 1
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# Only an escape can give these, and no workbook or terminal has a use for them.
_CONTROL = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0b-\x1f\x7f]")
_QUOTE = N_("Text with a comma, a colon or a brace needs quotes round it.")
# What the YAML parser says of the usual slips, listed so that it is translated.
PARSER_PROBLEMS = (
    N_("mapping values are not allowed in this context"),
    N_("block sequence entries are not allowed in this context"),
    N_("did not find expected key"),
    N_("did not find expected '-' indicator"),
    N_("did not find expected ',' or '}'"),
    N_("did not find expected ',' or ']'"),
    N_("did not find expected node content"),
    N_("could not find expected ':'"),
    N_("found character that cannot start any token"),
    N_("found unexpected end of stream"),
    N_("found unknown escape character"),
    N_("found a tab character that violates indentation"),
)


@frozen
class Node:
    """Text, a list or a mapping. `key` is the key that it stood under; `decimal` is its file's decimal mark."""

    value: "str | list[Node] | dict[str, Node]"
    where: Location
    key: str = ""
    decimal: str = ""

    def error(self, cause: str, remedy: str = "") -> InputError:
        return InputError(cause, remedy, name=self.key, where=self.where)

    @property
    def text(self) -> str:
        if not isinstance(self.value, str):
            raise self.error(N_("expected text here, not a list or a mapping"), _QUOTE)
        return self.value.strip()

    @property
    def items(self) -> "list[Node]":
        if isinstance(self.value, list):
            return self.value
        if self.value != "":
            raise self.error(N_("expected a list here"), N_("Write [a, b], or start each item with '- '."))
        return []

    @property
    def entries(self) -> "dict[str, Node]":
        if isinstance(self.value, dict):
            return self.value
        if self.value != "":
            raise self.error(N_("expected `key: value` entries here"), N_("Put a space after each colon."))
        return {}

    def only(self, *allowed: str) -> "Node":
        """Refuse unknown keys."""
        for key, node in self.entries.items():
            if key not in allowed:
                remedy = _QUOTE if node.value == "" and self.where == node.where else nearest(key, allowed)
                raise InputError(
                    Message(N_("unknown key {key}"), key=quoted(key)), remedy, name=self.key, where=node.where
                )
        return self

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __getitem__(self, key: str) -> "Node":
        if key not in self.entries:
            raise self.error(
                Message(N_("'{key}' is missing"), key=key), Message(N_("Add {key} here."), key=f"`{key}:`")
            )
        return self.entries[key]

    def get(self, key: str) -> "Node":
        """The entry, or an empty one."""
        return self.entries.get(key) or Node("", self.where, key)

    def option(self, key: str, options: Collection[str], default: str = "") -> str:
        """The word under `key`, which must be one of the options."""
        word = self.get(key).text
        if word and word not in options:
            raise self[key].error(Message(N_("{text} is not an option"), text=quoted(word)), nearest(word, options))
        return word or default

    def flag(self, key: str) -> bool:
        return self.option(key, ("true", "false", "yes", "no")) in ("true", "yes")

    def count(self, key: str, least: int, most: int, default: int = 0) -> int:
        """The whole number under `key`, which must be within the bounds."""
        if key not in self:
            return default
        text = self[key].text
        if not re.fullmatch("[0-9]{1,9}", text) or not least <= int(text) <= most:
            raise self[key].error(
                Message(
                    N_("{text} is not a whole number from {least} to {most}"), text=quoted(text), least=least, most=most
                )
            )
        return int(text)


def check_format(document: Node) -> None:
    """Refuse a file that is written in another version of the format."""
    if (version := document.get("format").text) not in ("", str(FORMAT)):
        raise document["format"].error(
            Message(N_("this calcsheet reads format {known}, not {text}"), known=FORMAT, text=quoted(version)),
            N_("Upgrade calcsheet."),
        )


def from_python(value: Any, where: Location, key: str = "", depth: int = 0) -> Node:
    """Values that a program passed, as if they had been typed."""
    if isinstance(value, Node):
        return value
    if depth > limits.YAML_DEPTH:
        raise InputError(f"it is nested more than {limits.YAML_DEPTH} deep", "Flatten it.", where=where)
    if isinstance(value, Mapping):
        return Node({str(k): from_python(v, where, str(k), depth + 1) for k, v in value.items()}, where, key)
    if isinstance(value, list | tuple):
        return Node([from_python(item, where, key, depth + 1) for item in value], where, key)
    if isinstance(value, bool):
        return Node(str(value).lower(), where, key)
    return Node("" if value is None else str(value), where, key)


def parse_document(text: str, file: str) -> Node:
    """A YAML or JSON text as nodes. `file` names it in errors."""
    if len(text) > limits.YAML_BYTES:
        raise InputError(
            f"the file is larger than {limits.YAML_BYTES // 10**6} MB",
            "Put long tables in CSV files.",
            where=Location(file),
        )
    text = tidied(text)
    try:
        return _compose(text, file)
    except (yaml.YAMLError, UnicodeError) as error:
        if (document := _as_json(text, file) or _with_tabs(text, file)) is not None:
            return document
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else 0
        tabs = re.search(r"(?m)^ *\t", text)
        raise InputError(
            Message(
                N_("this is not valid YAML ({detail})"),
                detail=Message(str(getattr(error, "problem", None) or getattr(error, "reason", error))),
            ),
            N_("Indent with spaces, not tabs.")
            if tabs
            else Message(N_("Check the indentation and the brackets. {quotes}"), quotes=Message(_QUOTE)),
            where=Location(file, line),
        ) from None


def _compose(text: str, file: str) -> Node:
    return _Composer(yaml.parse(text, _LOADER), file).document()


def _as_json(text: str, file: str) -> Node | None:
    """The document read as JSON, for the little that is not YAML, such as an emoji written as two escapes."""

    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        for key, count in Counter(key for key, _ in pairs).items():
            if count > 1:
                raise InputError(
                    Message(N_("{text} is given twice"), text=quoted(key)), N_("Keep one."), where=Location(file)
                )
        return dict(pairs)

    try:
        data = json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=once_each)
        return _compose(json.dumps(data, ensure_ascii=False), file)
    except (ValueError, RecursionError, yaml.YAMLError):
        return None


def _with_tabs(text: str, file: str) -> Node | None:
    """The document with its tabs read as spaces, if every usual width that parses gives the same."""
    readings = []
    for spaced in {with_tabs_as(text, width) for width in (2, 4, 8)} - {text}:
        with suppress(yaml.YAMLError, UnicodeError):
            readings.append(_compose(spaced, file))
    return readings[0] if readings and all(reading == readings[0] for reading in readings) else None


def _is_split_number(before: Any, after: Any) -> bool:
    """Whether two items have only a comma between their digits, as `1,5 m` has inside brackets."""
    return bool(
        all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (before, after))
        and (before.end_mark.line, before.end_mark.column + 1) == (after.start_mark.line, after.start_mark.column)
        and re.match(r"\d", after.value)
        and re.search(r"(?<![\w^])\d+$", before.value[-50:])
    )


class _Composer:
    """Builds nodes from parser events, counting what aliases repeat so that a small file cannot grow huge."""

    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events = events
        self.file = file
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.size = 0

    def document(self) -> Node:
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            raise InputError(N_("the file is empty"), N_("Check that it was saved."), where=Location(self.file))
        node = self.node(next(self.events), "", 0)
        next(self.events)
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and getattr(event, "value", None) != "":
                raise InputError(
                    N_("a second document starts here"), N_("Remove the '---' above."), where=self.place(event)
                )
        return node

    def place(self, event: Any) -> Location:
        return Location(self.file, event.start_mark.line + 1)

    def node(self, event: Any, key: str, depth: int, where: Location | None = None) -> Node:
        where = where or self.place(event)
        before = self.size
        if depth > limits.YAML_DEPTH:
            raise InputError(f"it is nested more than {limits.YAML_DEPTH} deep", "Flatten it.", where=where)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(
                    Message(N_("*{anchor} refers to nothing above it"), anchor=event.anchor), _QUOTE, where=where
                )
            original, size = self.anchors[event.anchor]
            self.grow(size, where)
            return Node(original.value, where, key)
        self.grow(1, where)
        if isinstance(event, yaml.ScalarEvent):
            self.grow(len(event.value) // 50, where)
            text = _CONTROL.sub("", event.value) if event.style == '"' else event.value
            if event.tag == "!":  # YAML would drop it, and so turn `! a > b` into its opposite.
                text = f"! {text}"
            node = Node("" if not event.style and text in ("null", "~") else text, where, key)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(self.sequence(key, depth + 1), where, key)
        else:
            node = Node(self.mapping(depth + 1), where, key)
        if event.anchor:
            self.anchors[event.anchor] = node, self.size - before
        return node

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def sequence(self, key: str, depth: int) -> list[Node]:
        events = []
        items = []
        for event in self.until(yaml.SequenceEndEvent):
            events.append(event)
            items.append(self.node(event, key, depth))
        split = [pair for pair in pairwise(events) if _is_split_number(*pair)]
        # `[0,0]` and `[1,2,3]` are lists. `[1,5 m]`, `[0,05]` and `[1,5, 2]` may not be.
        spaced = split and any(b.start_mark.column != a.end_mark.column + 1 for a, b in pairwise(events))
        for before, after in split:
            if "." not in before.value and (spaced or not re.fullmatch(r"0|[1-9]\d*|\d+\..*", after.value)):
                typed = f"{before.value},{after.value}"
                raise InputError(
                    Message(N_("{text} is ambiguous: it may be one number or two items"), text=quoted(typed)),
                    N_("Put quotes round a number with a comma in it, or a space after a comma between items."),
                    name=key,
                    where=self.place(before),
                )
        return items

    def mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        key = ""
        before = None
        for event in self.until(yaml.MappingEndEvent):
            name = self.node(event, "", depth).text
            where = self.place(event)
            value = next(self.events)
            if _is_split_number(before, event) and getattr(value, "value", None) == "":
                # To YAML, `{value: 1,5 m}` has a second key, `5 m`, with no value.
                entries[key] = replace(entries[key], value=f"{entries[key].value},{name}")
                before = event
                self.grow(len(entries[key].value) // 50, where)
                continue
            key = name
            if key in entries:
                raise InputError(
                    Message(
                        N_("{key} is given twice, first on line {line}"), key=quoted(key), line=entries[key].where.line
                    ),
                    N_("Keep one."),
                    where=where,
                )
            entries[key] = self.node(value, key, depth, where)
            before = value
        return entries

    def grow(self, size: int, where: Location) -> None:
        self.size += size
        if self.size > limits.YAML_NODES:
            raise InputError(
                f"the file expands to more than {limits.YAML_NODES} items",
                "Remove aliases that repeat other aliases.",
                where=where,
            )
