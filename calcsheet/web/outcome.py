"""What comes of a form: a result, or else what is wrong, each fault under the key of its field."""

from dataclasses import dataclass, field, replace

import calcsheet

from . import words
from .form import Form, Rows
from .words import error_text, error_with_place, say, translated

# The fields of the goal. No input's name has a hyphen.
_GOAL_KEYS = {name: f"goal-{name}" for name in ("find", "until", "between")}


@dataclass(frozen=True)
class Note:
    """What is said at a field. `unit` is the one that a bare number takes, unless another typed has `overruled` it."""

    text: str = ""
    bad: bool = False
    unit: str = ""
    overruled: bool = False


@dataclass
class FormOutcome:
    """A form's result, or the problem that prevents one, with a note for each field."""

    notes: dict[str, Note]
    warnings: list[str] = field(default_factory=list)
    problem: str = ""
    inputs: dict[str, str | Rows] = field(default_factory=dict)
    result: calcsheet.Result | None = None


def work_out(form: Form, check_workbook: bool = False) -> FormOutcome:
    """Check each field, and calculate if all are sound."""
    readings = calcsheet.read_inputs(form.target, form.values, form.units, lang=form.lang)
    outcome = FormOutcome({key: _note(form, key, reading) for key, reading in readings.items()})
    if form.strays:
        outcome.warnings.append(say(words.STRAYS, names=", ".join(name[:40] for name in form.strays[:8])))
    outcome.notes |= _goal_notes(form)
    sought = form.find or form.sheet.find
    if (note := outcome.notes.get(sought)) and not note.bad:
        outcome.notes[sought] = replace(note, text=f"{note.text}\n{say(words.SOUGHT)}".strip())
    if any(note.bad for note in outcome.notes.values()):
        outcome.problem = say(words.BAD_FIELDS)
        return outcome
    # A table is only ever passed as rows: as text, the API would take it for the name of a file.
    outcome.inputs = {
        name: readings[name].text
        if isinstance(value, str)
        else [{key: readings[f"{name}.{at}.{key}"].text for key in row} for at, row in enumerate(value, 1)]
        for name, value in form.values.items()
    }
    try:
        outcome.result = calcsheet.calc(
            form.target,
            outcome.inputs,
            variant=form.variant or None,
            project=form.project,
            lang=form.lang,
            units=form.system or None,
            paper=form.paper,
            check_workbook=check_workbook,
            **form.goal(),
        )
    except calcsheet.InputError as error:
        if form.find and error.name in _GOAL_KEYS:
            _refuse_goal(outcome, error)
        else:
            _refuse(outcome, error, own_sheet=form.target != form.sheet.id)
    return outcome


def _goal_notes(form: Form) -> dict[str, Note]:
    notes = dict.fromkeys(_GOAL_KEYS.values(), Note())
    if form.find and not form.until.strip():
        notes[_GOAL_KEYS["until"]] = Note(say(words.NO_EQUATION), bad=True)
    if len(form.goal().get("between", ())) == 1:
        notes[_GOAL_KEYS["between"]] = Note(say(words.ONE_END), bad=True)
    return notes


def _refuse_goal(outcome: FormOutcome, error: calcsheet.InputError) -> None:
    if "--between" in error.remedy:
        error.remedy = say(words.NARROW_THE_SEARCH)
    # The cause may open with a name, whose case matters.
    reason = error.with_remedy(translated(error).cause)
    outcome.notes[_GOAL_KEYS[error.name]] = Note(reason, bad=True)
    outcome.problem = say(words.NOT_FOUND, reason=reason)


def _note(form: Form, key: str, reading: calcsheet.Reading) -> Note:
    name, _, column = key.partition(".")
    info = next(info for info in form.sheet.inputs if info.name == name)
    subject = next((c for c in info.columns if c.name == column.rpartition(".")[2]), None) if info.columns else info
    if reading.error:
        text = error_text(reading.error)
    elif reading.equivalent and (reading.overruled or not column):
        text = f"= {reading.equivalent}"
    else:
        text = ""
    caption = f"{subject.label}: " if text and column and subject else ""
    return Note(caption + text, bool(reading.error), reading.unit, reading.overruled)


def _refuse(outcome: FormOutcome, error: calcsheet.InputError, own_sheet: bool) -> None:
    """Record an error of the calculation as a whole, and mark the field that it blames, if any."""
    keys = {name: name for name in outcome.inputs}
    for name, rows in outcome.inputs.items():
        for at, row in enumerate(() if isinstance(rows, str) else rows, 1):
            keys[f"{name}.{row['id']}"] = f"{name}.{at}.id"
            keys |= {f"{name}.{row['id']}.{column}": f"{name}.{at}.{column}" for column in row}
    if key := keys.get(error.name):
        outcome.notes[key] = replace(outcome.notes[key], text=error_text(error), bad=True)
    about = f" ({error.name})" if "." in error.name else ""
    # The line of the sheet is of use only to someone who can edit it.
    reason = error_with_place(error) if own_sheet else error.with_remedy(translated(error).cause.rstrip(".") + about)
    outcome.problem = say(words.REFUSED, reason=reason)
