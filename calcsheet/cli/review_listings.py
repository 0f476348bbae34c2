"""A trace, an audit, a comparison and a marking in the terminal."""

from collections import Counter
from collections.abc import Sequence

import calcsheet

from ..review.audit.findings import printed, told_apart
from .terminal import Terminal

_MOST_STEPS, _MOST_ROWS, _MOST_FINDINGS = 80, 40, 60
_MOST_EFFECTS = 6
_LONGEST = 300
_TONES = {"bad": "red", "amber": "yellow", "good": "green", "plain": ""}
_MARKS = {"right": ("✓", "green"), "carried": ("→", "yellow"), "wrong": ("✗", "red")}


def _listed(names: Sequence[str], most: int = 12) -> str:
    text = ", ".join(names[:most])
    if len(names) > most:
        text += f" and {len(names) - most} more"
    return text


def _print_left_out(terminal: Terminal, count: int, most: int) -> None:
    if count > most:
        terminal.say(f"… and {count - most} more; --json lists them all.", "dim", 2)


def _percent(share: float) -> str:
    text = f"{100 * share:+.1f}" if abs(share) < 10 else f"{100 * share:+.0f}"
    return f"{text} %".replace("-", "−")


def print_trace(trace: "calcsheet.Trace") -> None:
    terminal = Terminal()
    steps = [link for link in trace.chain if link.formula]
    terminal.say(f"{trace.sheet}: {trace.name} = {trace.chain[0].printed}", "bold")
    for link in steps[:_MOST_STEPS]:
        name = "" if link.role in ("check", "requirement") else link.name
        heading = [name, link.label, link.cell]
        terminal.say(f"\n{' · '.join(filter(None, heading))}", "bold")
        if link.reason:
            terminal.say(link.reason, "italic", 4)
        if isinstance(link.value, bool):
            terminal.say(f"{link.numbers or link.formula}: {link.printed}", indent=4)
        elif link.in_words:
            terminal.say(f"{link.symbol} = {link.printed}, {link.formula}", indent=4)
        else:
            sides = dict.fromkeys(filter(None, (link.symbol, link.formula, link.numbers, link.printed)))
            terminal.say(" = ".join(sides), indent=4)
        if link.reads:
            terminal.say(f"from {_listed(link.reads)}", "dim", 4)
    _print_left_out(terminal, len(steps), _MOST_STEPS)
    for role, title in (("data", "Data"), ("input", "Inputs")):
        if given := [link for link in reversed(trace.chain) if link.role == role and not link.formula]:
            terminal.say(f"\n{title}", "bold")
            terminal.table([""] * 4, [(g.name, g.label, g.printed, g.cell) for g in given[:_MOST_ROWS]], left=4)
            _print_left_out(terminal, len(given), _MOST_ROWS)
    if trace.influences:
        terminal.say(f"\nWhat moves {trace.name}, strongest first", "bold")
        rows = [(each.name, each.label, _influence(each)) for each in trace.influences[:_MOST_ROWS]]
        terminal.table([""] * 3, rows, left=3)
        _print_left_out(terminal, len(trace.influences), _MOST_ROWS)


def _influence(influence: "calcsheet.Influence") -> str:
    if influence.elasticity:
        bar = "█" * min(20, round(10 * abs(influence.elasticity)))
        return f"+1 % gives {influence.elasticity:+#.3g} %".replace("-", "−").ljust(23) + bar
    if not influence.tried:
        return "no effect found"
    change = "" if influence.change is None else f" ({_percent(influence.change)})"
    return f"{influence.tried} gives {influence.gives}{change}"


def print_audit(audit: "calcsheet.Audit") -> None:
    terminal = Terminal()
    terminal.say(f"{audit.file}: {', '.join(dict.fromkeys(audit.sheets))}; {audit.formulas} formulas compared", "bold")
    for note in audit.notes:
        terminal.say(note, "yellow")
    for title, changes in (("Changed inputs", audit.changes), ("Title block", audit.title_block)):
        if changes:
            terminal.say(f"\n{title}", "bold")
            rows = [(_named(c), c.label, " → ".join(told_apart(c)), c.cell) for c in changes[:_MOST_FINDINGS]]
            terminal.table([""] * 4, rows, left=4)
            _print_left_out(terminal, len(changes), _MOST_FINDINGS)
    for finding in audit.findings[:_MOST_FINDINGS]:
        _print_finding(terminal, finding)
    _print_left_out(terminal, len(audit.findings), _MOST_FINDINGS)
    terminal.say()
    for verdict in audit.results[: len(audit.sheets)]:  # Not by name, since a sheet may call an answer `verdict`.
        terminal.say(
            f"{verdict.calculation or 'The workbook'} {'claims' if audit.findings else 'says'}: {printed(verdict.now)}"
        )
        if verdict.due != verdict.now:
            terminal.say(f"By the formulas as built: {printed(verdict.due)}", "red")
    if audit.findings:
        terminal.say(f"✗ Findings: {len(audit.findings)}", "bold red")
    else:
        terminal.say("✓ No findings: the formulas, names and data are as they were built", "green")
    for path in audit.files:
        terminal.say(f"→ {path}")


def _named(item: "calcsheet.Change | calcsheet.Finding") -> str:
    return f"{item.calculation}: {item.name}" if item.calculation else item.name


def _print_finding(terminal: Terminal, finding: "calcsheet.Finding") -> None:
    label = "" if finding.label == finding.name else f" ({finding.label})"
    terminal.say(f"\n✗ {finding.cell}, {_named(finding)}{label}: {finding.message}", "red")
    for word, text in (
        ("due" if finding.kind in ("stale", "record", "definition") else "was", finding.was),
        ("now", finding.now),
    ):
        shown = f"{text[:_LONGEST]}…" if len(text) > _LONGEST else text
        terminal.say(f"{word}  {shown}", indent=4)
    if finding.effects:
        others = f", together with {finding.among - 1} more findings" if finding.among > 1 else ""
        terminal.say(f"changes{others}", "dim", 4)
    elif finding.among and finding.kind not in ("check", "stale"):
        terminal.say("changes no result or verdict, with these inputs", "dim", 4)
    for effect in finding.effects[:_MOST_EFFECTS]:
        terminal.say(f"{_named(effect)}: {' → '.join(told_apart(effect))}", indent=6)
    if finding.affected > _MOST_EFFECTS:
        terminal.say(f"and {finding.affected - _MOST_EFFECTS} more", "dim", 6)


def print_comparison(comparison: "calcsheet.SideBySide") -> None:
    from ..presentation.notices import WARNING
    from ..review.compare.sections import AFTER, BEFORE, RATIO, failures, sections, summary

    terminal, language = Terminal(), comparison._after.language
    before, after = language.tr(BEFORE), language.tr(AFTER)
    for heading, side in ((before, comparison._before), (after, comparison._after)):
        terminal.say(f"{heading}: {'; '.join(filter(None, (side.target, side.changed)))}", "bold")
        terminal.say(f"{side.word}. {' '.join(side.grounds)}", _TONES[side.tone], 2)
        for text in failures(side):
            terminal.say(text, "red", 2)
        for text in side.warnings:
            terminal.say(language.say(WARNING, text=text), "yellow", 2)
    listed = sections(comparison.changes, language, _MOST_FINDINGS)
    width = max(len(before), len(after))
    for section in listed:
        terminal.say(f"\n{section.heading}", "bold")
        if section.is_prose:
            for line in section.lines:
                terminal.say(line.label, indent=2)
                terminal.say(f"{before:{width}}  {line.before}\n{after:{width}}  {line.after}", indent=4)
        else:
            rows = [(line.label, line.symbol, line.before, line.after, line.ratio) for line in section.lines]
            ratio = language.tr(RATIO) if any(line.ratio for line in section.lines) else ""
            terminal.table(["", "", before, after, ratio], rows, left=2)
        if section.note:
            terminal.say(f"{section.note} --json lists them all.", "dim", 2)
    terminal.say(f"\n{summary(comparison.changes, language)}")
    for path in comparison.files:
        terminal.say(f"→ {path}")


def print_marking(marking: "calcsheet.Marking") -> None:
    terminal = Terminal()
    width = max(len(mark.name) for mark in marking.marks)
    for mark in marking.marks:
        sign, colour = _MARKS[mark.kind]
        error = "" if mark.error is None else f" ({_percent(mark.error)})"
        expected = "" if mark.kind == "right" else f"; it should be {mark.expected}{error}"
        terminal.say(f"{sign} {mark.kind:7}  {mark.name:{width}} = {mark.given}{expected}", colour)
        if mark.follows:
            terminal.say(f"their own {_listed(mark.because)} would give {mark.follows}", "dim", 11)
        if mark.hint:
            terminal.say(mark.hint, "italic", 11)
    counts = Counter(mark.kind for mark in marking.marks)
    within = f"{100 * marking.tolerance:g} %"
    terminal.say(f"\n{counts['right']} right within {within}, {counts['wrong']} wrong, {counts['carried']} carried")
