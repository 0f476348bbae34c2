"""A sheet file, read whole."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path, PurePath

from ..errors import N_, InputError, Location, Message, quoted
from ..expression.systems import System, system_of
from ..expression.units import PLAIN, Unit, parse_unit
from ..files.document import Node, check_format, parse_document
from ..files.text import read_text
from ..names import CellName
from .bibliography import Bibliography
from .entries import read_number
from .goal import GOAL_FILE, stored_goal, with_goal
from .inputs import read_given
from .keys.documents import SHEET
from .reader import Reader, located
from .sheet import Sheet, SheetStep, Step
from .sources import Sources
from .steps.kinds import read_steps
from .steps.let import variables_of
from .steps.schedule import SCHEDULE_FILE, stored_schedule, with_schedule
from .steps.solve import Solve

# Beyond this a cross-check could no longer catch a wrong formula.
_LOOSEST_TOLERANCE = 0.05
# Under this name a case's own statement is kept among the sheet's files, so that a workbook carries it.
PROBLEM_FILE = "case/problem.txt"


def load_sheet(path: Path) -> Sheet:
    return read_sheet(read_text(path), path)


def read_sheet(text: str, path: Path, document: Node | None = None) -> Sheet:
    """The sheet in `text`, which may read the files beside `path`."""
    document = document or parse_document(text, str(path))
    return _sheet(document, path.name, Sources(path.parent, {path.name: text}))[0]


def stored_sheet(main: str, files: Mapping[str, str]) -> Sheet:
    """The sheet that a workbook carries. It reads nothing from disk."""
    if main not in files:
        raise InputError("the stored sheet is missing", "Build from the sheet file.", where=Location(main))
    sheet, reader = _stored(main, files, main)
    return stored_schedule(stored_goal(sheet, reader), reader)


def sheet_with_goal(sheet: Sheet, goal: Node) -> Sheet:
    """The sheet, solved for one of its inputs. A goal that it had is dropped."""
    files = {name: text for name, text in sheet.files.items() if name != GOAL_FILE}
    return with_goal(*_read_again(sheet, files), goal)


def sheet_as_schedule(sheet: Sheet, varied: Sequence[str]) -> Sheet:
    """The sheet, worked in each row of a table that has those of its inputs."""
    return with_schedule(*_read_again(sheet, sheet.files), varied)


def _read_again(sheet: Sheet, files: Mapping[str, str]) -> tuple[Sheet, Reader]:
    if SCHEDULE_FILE in files:
        raise InputError("this is a schedule of many cases", "Name its sheet, or `build` it again as it is.")
    plain, reader = _stored(sheet.main, files, sheet.where.file)
    return replace(plain, paths=sheet.paths), reader


def sheet_with_problem(sheet: Sheet, problem: Node) -> Sheet:
    """The sheet with the user's own statement of the problem."""
    if not problem.text:
        return sheet
    reader = _stored(sheet.main, sheet.files, sheet.where.file)[1]
    return replace(sheet, problem=reader.phrase(problem), files={**sheet.files, PROBLEM_FILE: problem.text})


def _stored(main: str, files: Mapping[str, str], file: str) -> tuple[Sheet, Reader]:
    sheet, reader = _sheet(parse_document(files[main], file), main, Sources(None, files))
    if PROBLEM_FILE in files:
        sheet = replace(sheet, problem=reader.phrase(Node(files[PROBLEM_FILE], sheet.where)))
    return sheet, reader


def _sheet(document: Node, main: str, sources: Sources) -> tuple[Sheet, Reader]:
    check_format(document)
    document.only(*SHEET)
    bibliography = Bibliography(document.get("references"), sources)
    system, units = _units(document.get("units"))
    reader = Reader(sources, system, read_steps, _sheet, bibliography, document.get("parts").entries)
    inputs, data = read_given(document, reader)
    # Inputs keep the units that they are typed in.
    reader.units = units
    steps = reader.steps(document["steps"])
    sheet = Sheet(
        id=PurePath(main).stem,
        title=document.get("title").text or PurePath(main).stem,
        problem=reader.phrase(document.get("problem")),
        assumptions=tuple(reader.phrase(item) for item in document.get("assumptions").items),
        inputs=inputs,
        data=data,
        steps=steps,
        answers=_answers(document, steps, reader),
        references=bibliography.listed(),
        system=reader.system,
        currencies=frozenset(reader.currencies),
        solver=document.get("solver").text,
        tolerances={
            reader.key(node, name): _tolerance(node) for name, node in document.get("tolerance").entries.items()
        },
        variants=document.get("variants").text,
        main=main,
        files=sources.files,
        where=Location(document.where.file),
        cautions=tuple(reader.general_cautions),
        paths=tuple(sources.paths),
        units=units,
        symbols={
            language: {symbol: form.text for symbol, form in node.entries.items()}
            for language, node in document.get("symbols").entries.items()
        },
    )
    return sheet, reader


def _units(node: Node) -> tuple[System, tuple[Unit, ...]]:
    """The sheet's system of units, and its working units if it lists them."""
    remedy = "Write `si`, `us`, or a list like [mm, kN, kN*m, MPa]."
    if isinstance(node.value, str):
        if node.text not in ("", "si", "us"):
            raise node.error(Message(N_("{text} is not an option"), text=quoted(node.text)), remedy)
        return "us" if node.text == "us" else "si", ()
    if isinstance(node.value, dict) or not node.items:
        raise node.error("it lists no units", remedy)
    units: list[Unit] = []
    for item in node.items:
        with located(item, "units"):
            if item.text in ("si", "us") or not (unit := parse_unit(item.text)).text:
                raise InputError(f"{quoted(item.text)} is not a unit to list", remedy)
            if unit in units:
                raise InputError(f"{quoted(item.text)} is listed twice", "Remove one of them.")
        units.append(unit)
    return system_of(units), tuple(units)


def _answers(document: Node, steps: tuple[Step, ...], reader: Reader) -> tuple[CellName, ...]:
    if "answers" in document:
        return tuple(reader.key(item) for item in document["answers"].items)
    # With none named: whatever was solved for, and the last result.
    named = [variable.key for variable in variables_of(steps)]
    if steps and isinstance(last := steps[-1], SheetStep):
        return tuple(key.moved(None, last.key.inside()) for key in last.sheet.answers)
    found = [unknown.key for step in steps if isinstance(step, Solve) for unknown in step.defines]
    return tuple(dict.fromkeys([*found, *named[-1:]]))


def _tolerance(node: Node) -> float:
    with located(node, node.key):
        share = read_number(node, PLAIN).si
    if not 0 < share <= _LOOSEST_TOLERANCE:
        raise node.error(f"{quoted(node.text)} is no use as a tolerance", "Give one above 0 and up to 5 %.")
    return share
