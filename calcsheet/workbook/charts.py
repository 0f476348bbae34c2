"""Plots as native charts, drawn from a tab of their points in display units."""

from typing import Any

from ..calculation.outline import Axis, Plot, Series
from ..expression.evaluate import Evaluator, UndefinedError, Value
from ..expression.tree import Ref
from ..phrase import N_, Phrase
from . import excel, looks
from .address import Address
from .live_text import NOTHING, either, unless_error
from .page import DESCRIPTION, Page
from .tab import Chart, Formula

_SIZE = (760, 380)  # pixels
_NOTE = N_("The points of the charts, in their units. A point that does not apply repeats the one before it.")
_FONT = {"name": looks.FONT, "size": 9, "color": looks.INK, "bold": False}
_LINES = {
    "line": {"width": 1.75},
    "dashed": {"width": 1.25, "dash_type": "dash"},
    "dotted": {"width": 1.5, "dash_type": "round_dot"},
    "heavy": {"width": 3},
    "faint": {"width": 0.75, "color": looks.FADED},
    "marked": {"width": 1.5},
}
_MARKERS = {"marked": 5, "points": 6, "answer": 9}
_SHAPES = ("circle", "square", "diamond", "triangle")


def put_plot(page: Page, plot: Plot) -> None:
    page.gap(6)
    page.across(page.style.tr(plot.title), looks.CAPTION, keep=True)
    if plot.note:
        page.across(page.quotes.say(plot.note), looks.NOTE, keep=True)
    at = page.tab.at(page.tab.add_row(_SIZE[1] * 0.75 + 8), DESCRIPTION)
    if any(series.x for series in plot.series):
        page.tab.charts.append(_Drawing(page, plot).chart(at))


class _Drawing:
    def __init__(self, page: Page, plot: Plot) -> None:
        self.chapter, self.quotes, self.style, self.plot = page.chapter, page.quotes, page.style, plot
        self.tab = self.chapter.shared_tab(N_("Charts"), [13] * 8, 6, _NOTE)
        self.series = [series for series in plot.series if series.x][: excel.CHART_SERIES // 2]
        self.bars = any(series.style == "bars" for series in self.series)
        self.tab.add_row()
        self.tab.put(self.tab.add_row(keep=True), 0, self.style.tr(plot.title), looks.HEADING, 8)
        self.tops = [self._points(series) for series in self.series]

    def _title(self, axis: Axis) -> str:
        symbol = str(self.style.written(axis.symbol)) if axis.symbol else ""
        unit = self.style.unit_text(self.style.unit(axis.unit))
        return " ".join(filter(None, (self.style.tr(axis.label), symbol))) + (unit and f", {unit}")

    def _has_gaps(self, series: Series) -> bool:
        return any(self.chapter.hazards.may_be_blank(Ref(name)) for name in (*series.x, *series.y))

    def _shown(self, name: str, axis: Axis) -> Formula:
        return self.chapter.display(name, self.style.unit(axis.unit))

    def _present(self, series: Series, at: int) -> Formula:
        names = [series.y[at]] if self.bars else [series.x[at], series.y[at]]
        return Formula(
            lambda here: f"COUNT({here._replace(column=int(self.bars)).local}:B{here.row + 1})={len(names)}",
            lambda evaluate: all(type(evaluate.values[name]) is float for name in names),
        )

    def _points(self, series: Series) -> int:
        """Columns A and B have the points and C their tags; D to F close up any gaps. Gives the first row."""
        tab, plot = self.tab, self.plot
        label = tab.add_row(keep=True)
        header = tab.add_row(keep=True)
        for column, axis in enumerate((plot.x, plot.y)):
            tab.put(header, column, self._title(axis), looks.COLUMN)
        top, gaps = tab.rows, self._has_gaps(series)
        for at, (x, y) in enumerate(zip(series.x, series.y, strict=True)):
            row = tab.add_row()
            tab.put(row, 0, self._shown(x, plot.x), looks.VALUE)
            tab.put(row, 1, self._shown(y, plot.y), looks.VALUE)
            if at < len(series.tags):
                tag = self.quotes.live(series.tags[at]) or NOTHING
                tab.put(row, 2, either(self._present(series, at), tag, NOTHING) if gaps else tag, looks.UNIT)
            if gaps:
                tab.put(row, 3, self._present(series, at), looks.VALUE)
        text = self.quotes.live(series.label or Phrase(NOTHING))
        if gaps:
            flags = tab.at(top, 3).through(tab.at(tab.rows - 1, 3), tab.at(top, 3))
            tests = [self._present(series, at) for at in range(len(series.x))]
            some = Formula(lambda _: f"OR({flags})", lambda evaluate: any(test.compute(evaluate) for test in tests))
            text = unless_error(either(some, text, NOTHING), NOTHING)
        tab.put(label, 0, text, looks.CAPTION, 8)
        return top

    def _anchor(self, column: int) -> tuple[Address, Formula] | None:
        """A point that is always on the chart."""
        for series, top in zip(self.series, self.tops, strict=True):
            if not self._has_gaps(series):
                return self.tab.at(top, column), self._shown((series.x, series.y)[column][0], self._axis(column))
        return None

    def _axis(self, column: int) -> Axis:
        return (self.plot.x, self.plot.y)[column]

    def _close_gaps(self, series: Series, top: int, column: int) -> None:
        """Charts draw text as zero. A line with no points shrinks to nothing; markers can only be hidden by #N/A."""
        tab, names = self.tab, (series.x, series.y)[column]
        shown = [self._shown(name, self._axis(column)) for name in names]
        tests = [self._present(series, at) for at in range(len(names))]
        here, last = tab.at(top, column), len(names) - 1
        anchor = None if series.style in _MARKERS else self._anchor(column)
        flags = tab.at(top, 3).through(tab.at(top + last, 3), here)
        first = f"INDEX({here.through(here.moved(last), here)},MATCH(TRUE,{flags},0))"
        first = f"IFERROR({first},{anchor[0].anchored})" if anchor else first

        def plotted(at: int) -> Formula:
            def compute(evaluate: Evaluator) -> Value:
                for other in (*range(at, -1, -1), *range(at, last + 1)):
                    if tests[other].compute(evaluate):
                        return shown[other].compute(evaluate)
                if not anchor:
                    raise UndefinedError("the series has no points")
                return anchor[1].compute(evaluate)

            own, flag = here.moved(at).local, tab.at(top + at, 3).local
            if self.bars:
                return Formula(
                    lambda _: f"IF({flag},{own},0)" if column and series.style == "bars" else own,
                    lambda e: (
                        0.0 if column and series.style == "bars" and not tests[at].compute(e) else shown[at].compute(e)
                    ),
                )
            return Formula(lambda cell: f"IF({flag},{own},{cell.moved(-1).local if at else first})", compute)

        tab.put(top - 1, 4 + column, self._title(self._axis(column)), looks.COLUMN)
        for at in range(len(names)):
            tab.put(top + at, 4 + column, plotted(at), looks.VALUE)

    def _options(self, series: Series, top: int, colour: str, shape: str) -> dict[str, Any]:
        left, bottom, name = 0, top + len(series.x) - 1, self.tab.name
        if self._has_gaps(series):
            left = 4
            self._close_gaps(series, top, 0)
            self._close_gaps(series, top, 1)
        options: dict[str, Any] = {
            "name": [name, top - 2, 0],
            "categories": [name, top, left, bottom, left],
            "values": [name, top, left + 1, bottom, left + 1],
        }
        if series.style == "bars":
            options |= {"fill": {"color": colour}, "gap": 70, "invert_if_negative": False}
        else:
            options["line"] = {"color": colour, **_LINES[series.style]} if series.style in _LINES else {"none": True}
            paint = {"fill": {"color": colour}, "border": {"color": colour}}
            size = _MARKERS.get(series.style)
            options["marker"] = {"type": shape, "size": size, **paint} if size else {"type": "none"}
        if series.tags:
            custom = [{"value": f"={self.tab.at(top + at, 2).seen_from(None, True)}"} for at in range(len(series.tags))]
            position = "outside_end" if series.style == "bars" else "above"
            hidden = [{"delete": True}] * (len(series.x) - len(custom))
            options["data_labels"] = {"value": True, "custom": custom + hidden, "position": position, "font": _FONT}
        elif series.style == "faint" and series.label:
            font = _FONT | {"size": 8, "color": looks.GREY}
            custom = [{"delete": True}] * (len(series.x) - 1)  # type: ignore[list-item]
            options["data_labels"] = {"series_name": True, "custom": custom, "position": "right", "font": font}
        return options

    def _guides(self, series: Series, top: int, at: int, colour: str) -> dict[str, Any]:
        """From the y axis to the point, and down to the x axis."""
        tab, first = self.tab, self.tab.rows + 1
        tab.put(tab.add_row(), 0, self.style.tr(N_("Guides to the axes")), looks.CAPTION, 8)
        rows = [tab.add_row() for _ in range(3)]
        left = 4 * self._has_gaps(series)
        for column in (0, 1):
            source = tab.at(top + at, left + column)
            formula = tab.entries[source].content
            assert isinstance(formula, Formula)
            point = Formula(lambda here, source=source: source.seen_from(here), formula.compute)  # type: ignore[misc]
            for step, row in enumerate(rows):
                tab.put(row, column, self._edge(column) if step == 2 * column else point, looks.VALUE)
        return {
            "categories": [tab.name, first, 0, first + 2, 0],
            "values": [tab.name, first, 1, first + 2, 1],
            "line": {"color": colour, "width": 0.75, "dash_type": "dash"},
            "marker": {"type": "none"},
        }

    def _edge(self, column: int) -> Formula | float:
        axis = self._axis(column)
        if axis.least is not None:
            return self.style.unit(axis.unit).from_si(axis.least)
        shown = [self._shown(name, axis) for series in self.series for name in (series.x, series.y)[column]]

        def write(here: Address) -> str:
            ends = [(self.tab.at(top, column), len(s.x)) for s, top in zip(self.series, self.tops, strict=True)]
            return f"MIN({','.join(first.through(first.moved(count - 1), here) for first, count in ends)})"

        def compute(evaluate: Evaluator) -> float:
            return min((x for point in shown if isinstance(x := point.compute(evaluate), float)), default=0.0)

        return Formula(write, compute)

    def _scale(self, axis: Axis, numeric: bool = True) -> dict[str, Any]:
        grid = {"visible": numeric, "line": {"color": looks.RULE, "width": 0.5}}
        title = self._title(axis)
        options: dict[str, Any] = {
            # A title that looks like a reference would be taken for one.
            "name": excel.printable(f"\u200b{title}" if "!" in title or title.startswith("=") else title),
            "name_font": _FONT,
            "num_font": _FONT,
            "line": {"color": looks.GREY},
            "major_gridlines": grid,
            "label_position": "low",
            "num_format": "General",
        }
        if numeric and not self.bars:
            options["crossing"] = "min"
        if numeric and axis.log:
            options |= {"log_base": 10, "minor_gridlines": grid | {"line": {"color": looks.PALE, "width": 0.5}}}
        for key, limit in (("min", axis.least), ("max", axis.most)):
            if numeric and limit is not None:
                options[key] = float(f"{self.style.unit(axis.unit).from_si(limit):.12g}")
        return options

    def chart(self, at: Address) -> Chart:
        parts: dict[str, list[dict[str, Any]]] = {"column": [], "line": [], "scatter": []}
        listed: dict[str, list[bool]] = {kind: [] for kind in parts}
        guides = []
        count = 0
        for series, top in zip(self.series, self.tops, strict=True):
            colour = looks.SERIES[count % len(looks.SERIES)]
            shape = "circle" if series.style == "answer" else _SHAPES[count % len(_SHAPES)]
            count += series.style != "faint"
            kind = "column" if series.style == "bars" else "line" if self.bars else "scatter"
            parts[kind].append(self._options(series, top, colour, shape))
            listed[kind].append(bool(series.label) and series.style != "faint")
            if series.style == "answer" and not self.bars:
                guides += [self._guides(series, top, point, colour) for point in range(len(series.x))]
        guides = guides[: excel.CHART_SERIES // 2]
        parts["scatter"] += guides
        entries = [entry for kind in parts for entry in listed[kind]] + [False] * len(guides)
        legend = {"position": "bottom", "font": _FONT, "delete_series": [i for i, on in enumerate(entries) if not on]}
        axes = self._scale(self.plot.x, numeric=not self.bars), self._scale(self.plot.y)
        used = {kind: series for kind, series in parts.items() if series}
        return Chart(at, used, *axes, legend if any(entries) else {"none": True}, _SIZE, self.style.tr(self.plot.title))
