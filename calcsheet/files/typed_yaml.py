"""YAML as a Chinese keyboard or a word processor leaves it, put right where the signs are structure and not text.

Lines keep their numbers, and text keeps its own full-width punctuation.
"""

import re

from ..patterns import compiled_on_use

_ODD_SPACES = "\xa0\u2000-\u200a\u202f\u205f\u3000"
_SPACE = f"[ \t{_ODD_SPACES}]"
_NEEDS_WORK = compiled_on_use(rf"""[{_ODD_SPACES}\u200b：，]|[ \t]$|[\w'"] ?:[^\s]""", re.MULTILINE)
# The fence round an example copied from a page, and a line of comment in JSON.
_WRAPPING = compiled_on_use(r"^(?:```\w*[ \t]*|[ \t]*// .*)$", re.MULTILINE)
_START = compiled_on_use(rf"((?:{_SPACE}|-(?={_SPACE}))*)(.*)", re.DOTALL)
_QUOTED = r"""(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')"""
_KEY = compiled_on_use(rf"""({_QUOTED}|[^\s"'#\[{{|>&*][^:：#]{{0,200}}?){_SPACE}*([:：])({_SPACE}*)(.*)""", re.DOTALL)
_NAME = compiled_on_use(r"""[^\W\d][\w.-]*|".*"|'.*'""")
_FLOW_KEY = compiled_on_use(rf"{_SPACE}*({_QUOTED}|[^\W\d一-鿿][\w.-]*){_SPACE}*[:：](?!//){_SPACE}*")
_FLOW_ITEM = compiled_on_use(rf"{_SPACE}*{_QUOTED}?")
_FLOW_TEXT = compiled_on_use(rf"(?:(?!{_SPACE}#)[^\[\]{{}},，:])*")
_COMMENT = compiled_on_use(rf"[{_ODD_SPACES}](?=#)")
# A full-width space is as wide as two.
_INDENT = {ord("\u3000"): "  "} | dict.fromkeys((0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F), " ")


def tidied(text: str) -> str:
    """The text with plain colons, commas and spaces wherever they are YAML's structure."""
    if text.lstrip().startswith(("```", "{", "//")):
        text = _WRAPPING.sub("", text)
    if not _NEEDS_WORK.search(text):
        return text
    lines: list[str] = []
    brackets: list[str] = []
    text_beyond: int | None = None  # Lines indented further than this continue a text.
    for line in text.replace("\u200b", "").split("\n"):
        start = _START.fullmatch(line.rstrip())
        assert start
        lead = start[1].translate(_INDENT)
        rest = start[2]
        indent = len(lead) - len(lead.lstrip())
        if brackets:
            rest = _flow(rest, brackets)
        elif rest and not rest.startswith("#") and (text_beyond is None or indent <= text_beyond):
            key, value = _key_and_value(rest, listed="-" in lead)
            is_flow = value.startswith(("{", "["))
            rest = key + (_flow(value, brackets) if is_flow else _COMMENT.sub(" ", value))
            is_text = not is_flow and not re.fullmatch(r"(?:&\S+)?\s*(?:#.*)?", value)
            if not is_text or rest.startswith(("---", "%")):
                text_beyond = None
            elif key:
                text_beyond = len(lead)
            elif "-" in lead:
                text_beyond = lead.rfind("-")
            else:
                text_beyond = indent - 1
        lines.append(lead + rest)
    return "\n".join(lines)


def with_tabs_as(text: str, width: int) -> str:
    """The text with the tabs of its indents expanded to this width."""
    return re.sub(r"(?m)^[ \t-]*\t", lambda indent: indent[0].expandtabs(width), text)


def _key_and_value(rest: str, listed: bool) -> tuple[str, str]:
    if not (found := _KEY.fullmatch(rest)):
        return "", rest
    key, colon, gap, value = found.groups()
    if not (colon == ":" and (gap or not value)):
        # An item of a list may be a sentence with a colon in it; the keys that start an item are small English words.
        is_key = re.fullmatch("[a-z]{2,}", key) if listed else _NAME.fullmatch(key)
        if not is_key or value.startswith(("//", "\\")):
            return "", rest
    return f"{key}: " if value else f"{key}:", value


def _flow(rest: str, brackets: list[str]) -> str:
    """One line of `{ }` or `[ ]`. `brackets` are those still open, and carry over to the next line."""
    pieces = []
    at = 0
    sign = "," if brackets else ""
    while True:
        if sign in ("{", ",") and brackets[-1:] == ["{"] and (key := _FLOW_KEY.match(rest, at)):
            pieces.append(f"{' ' if rest[at].isspace() else ''}{key[1]}: ")
            at = key.end()
        for part in (_FLOW_ITEM, _FLOW_TEXT):
            found = part.match(rest, at)
            assert found
            text = found[0]
            at = found.end()
            if part is _FLOW_ITEM and text[:1].isspace():
                text = " " + text.lstrip()
            pieces.append(text)
        sign = rest[at : at + 1]
        if not sign or sign.isspace() or sign == "#" or pieces[-1].startswith("#"):
            return "".join(pieces) + _COMMENT.sub(" ", rest[at:])
        at += 1
        if sign == "，" and _separates(rest, at, brackets):
            sign = ","
        elif sign in "[{":
            brackets.append(sign)
        elif sign in "]}" and brackets:
            brackets.pop()
        pieces.append(sign)


def _separates(rest: str, at: int, brackets: list[str]) -> bool:
    """Whether the full-width comma before `at` stands between items, and not inside a text."""
    if rest[:at].endswith(("}，", "]，", '"，')) or at == len(rest):
        return True
    return brackets[-1:] == ["{"] and bool(_FLOW_KEY.match(rest, at))
