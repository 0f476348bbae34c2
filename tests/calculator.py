"""A printed line of numbers, keyed into a calculator."""

import re

from calcsheet.expression.evaluate import Evaluator
from calcsheet.expression.syntax.parser import parse


def keyed_in(text):
    """What a reader gets who keys a printed line into a calculator."""
    text = re.sub(
        "×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")), text
    )
    text = re.sub(r"(^|[-−(|+·×/^,√∛]\s*)\|", r"\1[", text)
    while (opened := re.sub(r"\[\|", "[[", text)) != text:
        text = opened
    text = text.replace("[", "abs(").replace("|", ")")
    while (plain := re.sub("([⌈⌊])([^⌈⌊⌉⌋]*)([⌉⌋])", _rounded, text)) != text:
        text = plain
    for printed, typed in zip(
        ["\u202f", "−", "·", "×", "²", "³", "arc", "sgn", "lg"],
        ["", "-", "*", "*", "^2", "^3", "a", "sign", "log10"],
        strict=True,
    ):
        text = text.replace(printed, typed)
    return Evaluator({}).number(parse(_with_brackets(text)))


def _rounded(found):
    return {"⌈⌉": "ceil", "⌊⌋": "floor", "⌊⌉": "round"}[found[1] + found[3]] + f"({found[2]})"


def _with_brackets(text):
    """√ and ∛ take the one term that follows them."""
    while found := list(re.finditer("[√∛]", text)):
        start = found[-1].end()
        end = start + re.match(r"[a-z]+\d*(?=\()|[\d.]+(E-?\d+)?|", text[start:]).end()
        depth = 0
        while depth or text[end : end + 1] == "(":
            depth += {"(": 1, ")": -1}.get(text[end], 0)
            end += 1
        text = f"{text[: start - 1]}{'sqrt' if found[-1][0] == '√' else 'cbrt'}({text[start:end]}){text[end:]}"
    return text
