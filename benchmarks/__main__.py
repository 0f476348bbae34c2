"""Runs the benchmarks, or those whose names are given, and prints a table. Exit status 1 if one misses."""

import math
import os
import sys
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import calcsheet as api

from . import chain, tables
from .measure import Process, Ratio, calcsheet, one_core, side_by_side
from .release import released, source

EXAMPLES = Path(__file__).parents[1] / "examples"
IMPORTS = "import weasyprint, scipy.optimize, matplotlib.figure, pint, xlsxwriter, jinja2"


def _chain(folder: Path, steps: int) -> Path:
    path = folder / f"chain-{steps}.yaml"
    path.write_text(chain.sheet(steps))
    return path


def peers(folder: Path) -> Iterator[Ratio]:
    sheet = _chain(folder, 200)
    if not math.isclose(api.calc(sheet)["H_40"].si or 0, chain.efficalc_html(200)[1]):
        raise RuntimeError("the two chains are not the same calculation")

    def pair(steps: int) -> list[Process]:
        ours = calcsheet("build", _chain(folder, steps), "--format", "xlsx,html", "-o", folder)
        return [ours, Process("-c", f"from benchmarks.chain import efficalc_html; efficalc_html({steps})")]

    a, b = side_by_side(pair(20), rounds=15)
    yield Ratio("20 steps to typeset HTML and a recalculated workbook / efficalc's HTML", a, b, 1.2)
    a, b = side_by_side(pair(200), rounds=31)
    yield Ratio("the same for 200 steps", a, b, 0.75)
    with one_core():
        a, b = side_by_side(pair(200), rounds=31)
    yield Ratio("the same for 200 steps, both held to one core", a, b, 0.75)
    warm = [lambda: api.calc(sheet, check_workbook=False).html(), lambda: chain.efficalc_html(200)]
    a, b = side_by_side(warm, rounds=31)
    yield Ratio("200 steps from the file to typeset HTML / efficalc; warm process", a, b, 0.15)


def start(folder: Path) -> Iterator[Ratio]:
    build = calcsheet("build", "normal-depth", "-o", folder)
    imports, built, helped, listed = side_by_side(
        [Process("-c", IMPORTS), build, calcsheet("--help"), calcsheet("list")]
    )
    yield Ratio("`build normal-depth`, three files / importing six libraries", built, imports, 1.6)
    yield Ratio("its peak memory / 300 MB", build.megabytes, 300, 1, unit="MB")
    yield Ratio("`--help` / importing six libraries", helped, imports, 0.25)
    yield Ratio("`list` / importing six libraries", listed, imports, 0.25)


def scaling(folder: Path) -> Iterator[Ratio]:
    builds = [calcsheet("build", _chain(folder, n), "--format", "xlsx,html", "-o", folder) for n in (2000, 200)]
    a, b = side_by_side(builds, rounds=3)
    yield Ratio("2,000 steps / 200, to workbook and HTML", a, b, 11)
    a, b = side_by_side([_summary(folder, rows) for rows in (10_000, 1_000)], rounds=3)
    yield Ratio("10,000 batch rows of `pipe-loss` / 1,000, summary only", a, b, 11)
    surveys = [
        calcsheet(
            "build", "surveyed-channel", f"points={tables.survey(folder, n)}", "--format", "xlsx,html", "-o", folder
        )
        for n in (200, 20)
    ]
    yield from _tenfold("200 rows of a table in a solve (`surveyed-channel`) / 20", surveys)
    schedules = [calcsheet("batch", "pipe-loss", tables.pipes(folder, n), "--live", "-o", folder) for n in (250, 25)]
    yield from _tenfold("a live schedule of 250 pipes / 25", schedules)


def _tenfold(work: str, builds: list[Process]) -> Iterator[Ratio]:
    a, b = side_by_side(builds, rounds=1, warm_up=False)
    yield Ratio(work, a, b, 11)
    yield Ratio("their peak memory", builds[0].megabytes, builds[1].megabytes, 11, unit="MB")


def _summary(folder: Path, rows: int) -> Process:
    return calcsheet("batch", "pipe-loss", tables.pipes(folder, rows), "--format", "none", "-o", folder)


def batch(folder: Path) -> Iterator[Ratio]:
    script = Process(Path(__file__).with_name("pipe_script.py"), tables.pipes(folder, 10_000), folder / "script.xlsx")
    a, b = side_by_side([_summary(folder, 10_000), script], rounds=7)
    yield Ratio(
        "10,000 rows of `pipe-loss` with Colebrook, summary only / a script with fluids and XlsxWriter", a, b, 5
    )


def release(folder: Path) -> Iterator[Ratio]:
    now, then = folder / "now", folder / "then"
    builds = [calcsheet("build", "normal-depth", "-o", now), released("build", "normal-depth", "-o", then)]
    a, b = side_by_side(builds, rounds=21)
    yield Ratio("`build normal-depth` / the first release", a, b, 1.05)
    builds = [
        calcsheet("build", EXAMPLES / "coursework.yaml", "-o", now),
        released("build", source() / "examples/coursework.yaml", "-o", then),
    ]
    a, b = side_by_side(builds, rounds=7, warm_up=False)
    yield Ratio("the eight-problem coursework, three files / the first release", a, b, 0.6)


def cores(folder: Path) -> Iterator[Ratio]:
    batches = [calcsheet("batch", "tank-pipeline", "--format", "pdf", "--jobs", n, "-o", folder) for n in (1, 2)]
    a, b = side_by_side(batches, rounds=1, warm_up=False)
    yield Ratio("30 variants of `tank-pipeline` to PDF, one core / two", a, b, 1.6, at_least=True)


def _public_model(name: str) -> Path | None:
    reference = os.environ.get("CALCSHEET_REFERENCE", Path(__file__).parents[2] / "shared")
    variable = f"{name.upper()}_INP"
    model = Path(os.environ.get(variable, Path(reference) / f"epanet/{name}.inp"))
    if model.exists():
        return model
    print(f"{name} is left out: set {variable} to the path of that public model.", file=sys.stderr)
    return None


def network(folder: Path) -> Iterator[Ratio]:
    def workbook(target: object) -> Process:
        return calcsheet("build", target, "--format", "xlsx", "-o", folder)

    if model := _public_model("Modena"):
        builds = [workbook(model), workbook("normal-depth")]
        a, b = side_by_side(builds, rounds=3)
        yield Ratio("Modena's workbook (317 pipes) / `normal-depth`'s", a, b, 10)
        yield Ratio("its peak memory / 500 MB", builds[0].megabytes, 500, 1, unit="MB")
    if model := _public_model("Rural"):
        before = released("build", model, "--format", "xlsx", "-o", folder / "then")
        a, b = side_by_side([workbook(model), before], rounds=1, warm_up=False)
        yield Ratio("Rural's workbook (476 pipes, 97 loops) / the first release's", a, b, 0.4)
    if model := _public_model("KL"):
        (build := workbook(model))()
        yield Ratio("peak memory of KL's workbook (1,274 pipes, 339 loops) / 1 GB", build.megabytes, 1000, 1, unit="MB")


def web(folder: Path) -> Iterator[Ratio]:
    from .web import editor

    cold = calcsheet("build", "hazen-williams", "--format", "html", "-o", folder)
    values = count(20)
    with editor("hazen-williams") as edit:
        a, b = side_by_side([lambda: edit("Q", next(values)), cold], rounds=9)
    yield Ratio("an edit to `hazen-williams` on the web page / a cold `build --format html`", a, b, 0.1)


def main() -> int:
    benchmarks = {
        benchmark.__name__: benchmark for benchmark in (batch, release, peers, start, scaling, cores, network, web)
    }
    if unknown := set(sys.argv[1:]) - set(benchmarks):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from: {', '.join(benchmarks)}.")
    print("| work | measured | ratio | target | met |\n|---|---|---|---|---|")
    missed = False
    for name in sys.argv[1:] or benchmarks:
        with TemporaryDirectory() as folder:
            for ratio in benchmarks[name](Path(folder)):
                print(ratio, flush=True)
                if not ratio.met:
                    missed = True
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
