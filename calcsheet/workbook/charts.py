"""Plots as native charts."""

from typing import Any

from ..calculation.outline import Axis, Plot
from ..errors import InputError, quoted
from . import excel, looks
from .address import Address
from .chart_points import TAG, Points, axis_title
from .live_text import Quotes
from .page import DESCRIPTION, Page
from .tab import Chart

Options = dict[str, Any]
_WIDTH, _HEIGHT, _CROWDED_HEIGHT = 760, 380, 500  # pixels
_FONT = {"name": looks.FONT, "size": 9, "color": looks.INK, "bold": False}
_LINES: dict[str, Options] = {
    "line": {"width": 1.75},
    "dashed": {"width": 1.25, "dash_type": "dash"},
    "dotted": {"width": 1.5, "dash_type": "dot"},
    "heavy": {"width": 3},
    "faint": {"width": 0.75, "color": looks.FADED},
    "marked": {"width": 1.5},
}
_MARKERS = {"marked": 5, "points": 6, "answer": 9}
_SHAPES = ("circle", "square", "diamond", "triangle")
_UNSEEN = {"line": {"none": True}, "marker": {"type": "none"}}


def put_plot(page: Page, plot: Plot) -> None:
    drawn = [series for series in plot.series if series.x]
    if len(drawn) > excel.CHART_SERIES:
        raise InputError(
            f"the plot {quoted(plot.title)} has more than Excel's {excel.CHART_SERIES} series", "Split it."
        )
    if not drawn:
        return
    page.gap(6)
    page.across(page.style.tr(plot.title), looks.CAPTION, keep=True)
    if plot.note:
        page.across(page.quotes.say(plot.note), looks.NOTE, keep=True)
    bars = any(series.style == "bars" for series in drawn)
    chart = [Points(page.quotes, plot, series, bars) for series in drawn]
    for points in chart:
        points.close_gaps(next((other for other in chart if not other.has_gaps), None))
    parts, legend = _parts(chart, bars)
    height = _CROWDED_HEIGHT if len(chart) > 7 else _HEIGHT
    at = page.tab.at(page.tab.add_row(height * 0.75 + 8), DESCRIPTION)
    axes = _axis(page.quotes, plot.x, numeric=not bars, scatter=not bars), _axis(page.quotes, plot.y, scatter=not bars)
    for options, (axis, names) in zip(axes, ((plot.x, "x"), (plot.y, "y")), strict=True):
        values = [page.chapter.calculation.values[name] for series in drawn for name in getattr(series, names)]
        unit = page.style.unit(axis.unit)
        if not axis.log and any(isinstance(value, float) and abs(unit.from_si(value)) >= 1e5 for value in values):
            options["num_format"] = "0" if page.style.language.decimal == "," else "#,##0"
    page.tab.charts.append(Chart(at, parts, *axes, legend, (_WIDTH, height), page.style.tr(plot.title)))


def _parts(chart: list[Points], bars: bool) -> tuple[dict[str, list[Options]], Options]:
    """The series of each type of chart, and the legend."""
    series: list[tuple[str, Options, bool]] = []
    extras: list[Options] = []
    count = 0
    for points in sorted(chart, key=lambda points: points.series.style != "bars"):
        style, colour = points.series.style, looks.SERIES[count % len(looks.SERIES)]
        options = _series(points, colour, "circle" if style == "answer" else _SHAPES[count % len(_SHAPES)])
        count += style != "faint"
        kind = "column" if style == "bars" else "line" if bars else "scatter"
        series.append((kind, options, bool(points.series.label) and style != "faint"))
        if style == "answer" and not bars:
            line = {"color": colour, "width": 0.75, "dash_type": "dash"}
            extras += [_source(points.guides(at, chart), 3) | _UNSEEN | {"line": line} for at in range(points.count)]
        extras += [_tag(points, at) for at in range(0 if bars else min(len(points.series.tags), points.count))]
    series += [("scatter", options, False) for options in extras[: excel.CHART_SERIES - len(series)]]
    parts: dict[str, list[Options]] = {}
    for kind, options, _ in series:
        parts.setdefault(kind, []).append(options)
    unlisted = [at for at, (_, _, listed) in enumerate(series) if not listed]
    legend = {"position": "bottom", "font": _FONT, "delete_series": unlisted}
    return parts, legend if len(unlisted) < len(series) else {"none": True}


def _source(first: Address, count: int) -> Options:
    tab, row, column = first
    return {
        "categories": [tab, row, column, row + count - 1, column],
        "values": [tab, row, column + 1, row + count - 1, column + 1],
    }


def _series(points: Points, colour: str, shape: str) -> Options:
    series = points.series
    options = _source(points.first, points.count) | {"name": list(points.label)}
    if series.style == "bars":
        options |= {"fill": {"color": colour}, "gap": 70}
    else:
        options |= _UNSEEN
        if series.style in _LINES:
            options["line"] = {"color": colour} | _LINES[series.style]
        if size := _MARKERS.get(series.style):
            options["marker"] = {"type": shape, "size": size, "fill": {"color": colour}, "border": {"color": colour}}
    if series.tags and points.bars:
        tags = [points.top.moved(at, TAG).seen_from(None, anchored=True) for at in range(len(series.tags))]
        custom = [{"value": f"={tag}"} for tag in tags] + [{"delete": True}] * (points.count - len(tags))
        options["data_labels"] = {"value": True, "custom": custom, "font": _FONT}
    elif series.style == "faint" and series.label:
        font, all_but_last = _FONT | {"size": 8, "color": looks.GREY}, [{"delete": True}] * (points.count - 1)
        options["data_labels"] = {"series_name": True, "custom": all_but_last, "position": "right", "font": font}
    return options


def _tag(points: Points, at: int) -> Options:
    """An unseen series of one point, since its name is the only live label that every program draws."""
    labels = {"series_name": True, "position": "above", "font": _FONT | {"size": 8}}
    return (
        _source(points.first.moved(at), 1) | _UNSEEN | {"name": list(points.top.moved(at, TAG)), "data_labels": labels}
    )


def _axis(quotes: Quotes, axis: Axis, scatter: bool, numeric: bool = True) -> Options:
    grid = {"visible": numeric, "line": {"color": looks.RULE, "width": 0.5}}
    title = excel.printable(axis_title(quotes, axis))
    options: Options = {
        # XlsxWriter would take a title with these marks for a reference to a cell.
        "name": title.replace("!", "\uff01").lstrip("="),
        "name_font": _FONT,
        "num_font": _FONT,
        "line": {"color": looks.GREY},
        "major_gridlines": grid,
        "label_position": "low",
        "num_format": "General",
    }
    if scatter:
        options["crossing"] = "min"
    if numeric and axis.log:
        options["num_format"] = "[>=100000]0E+0;[<0.0001]0E+0;General"
        options |= {"log_base": 10, "minor_gridlines": grid | {"line": {"color": looks.PALE, "width": 0.5}}}
    for key, limit in (("min", axis.least), ("max", axis.most)):
        if numeric and limit is not None:
            options[key] = float(f"{quotes.style.unit(axis.unit).from_si(limit):.12g}")
    return options
