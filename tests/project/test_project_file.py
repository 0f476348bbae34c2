"""Project files: what they mean, and what is refused."""

import json
import re

import pytest
from click.testing import CliRunner
from PIL import Image

import calcsheet
from calcsheet import InputError
from calcsheet.cli.commands import app
from support import ROOT, expected

COURSEWORK = ROOT / "examples/coursework.yaml"


def quick(path, inputs=None, **options):
    return calcsheet.calc(path, inputs, check_workbook=False, **options)


def refused(path, inputs=None, **options):
    with pytest.raises(InputError) as caught:
        quick(path, inputs, **options)
    return str(caught.value)


def test_a_link_passes_the_value_unrounded(project):
    result = quick(project(linked="Q: {from: tank.Q}"))
    assert result["tank.Q"].value == expected(200 / 3, 1e-12)
    assert result["pipe.Q"].si == expected(1 / 15, 1e-14)
    assert result["pipe.v"].si == expected(10 / 15 + 0.01, 1e-12)
    assert result.calculations["pipe"]["v"] == result["pipe.v"]


@pytest.mark.parametrize(
    ("linked", "name", "value"),
    [
        ("load: {from: tank.share}", "load", 25),
        ("size: {from: tank.size}", "size", "large"),
        ("extra: {from: tank.Q_spill}", "extra", 200),
        ("legs.north.q: {from: tank.Q}", "legs.north.q", 400),
        ("legs: [{q: 1}, {q: {from: tank.Q}}]", "legs.2.q", 400),
    ],
)
def test_what_can_be_linked(project, linked, name, value):
    assert quick(project(linked=linked), {"tank.A": 12})[f"pipe.{name}"].value == expected(value)


def test_an_optional_input_is_left_empty_by_a_value_that_does_not_apply(project):
    assert "pipe.extra" not in quick(project(linked="extra: {from: tank.Q_spill}")).values


@pytest.mark.parametrize(
    ("linked", "message"),
    [
        ("Q: {from: tank.h}", r"pipe.Q: tank.h is .*, but this input is "),
        ("Q: {from: tank.share}", r"pipe.Q: tank.share is .*, but this input is "),
        ("Q: {from: tank.size}", "tank.size is a word, but"),
        ("Q: {from: tank.Q_spill}", "tank.Q_spill does not apply with these inputs"),
        ("Q: {from: tank.q}", "'tank' has no value 'q'. Did you mean 'Q'"),
        ("Q: {from: tnak.Q}", "no calculation 'tnak'. Did you mean 'tank'"),
        ("Q: {from: pipe.v}", "circle: pipe ← pipe"),
        ("Q: {from: Q}", "does not name a calculation and its result"),
        ("Q: {form: tank.Q}", "expected a value or a link"),
        ("q: {from: tank.Q}", "no input 'q'. Did you mean 'Q'"),
        ("legs: {from: tank.Q}", "this input is a table"),
        ("legs.south.q: {from: tank.Q}", "no row 'south'"),
        ("legs.north.x: {from: tank.Q}", "unknown key 'x'"),
    ],
)
def test_bad_links_are_refused_at_their_line(project, linked, message):
    assert re.search(rf"job.yaml:4: .*{message}", refused(project(linked=linked)))


def test_a_linked_value_must_be_in_range(project):
    message = refused(project(linked="Q: {from: tank.Q}"), {"tank.A": 30})
    assert "job.yaml:4: pipe.Q: 1000 L/s is out of range, as taken from tank.Q. It must be above" in message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("calculations: [{sheet: pipe.yaml, inputs: {Q: {from: tank.Q}}}, tank.yaml]", "later in the list. Move it"),
        (
            "calculations: [{sheet: pipe.yaml, inputs: {Q: {from: tank.Q}}}, "
            "{sheet: tank.yaml, inputs: {h: {from: pipe.v}}}]",
            "circle: pipe ← tank ← pipe",
        ),
        ("calculations: []", "there are 0 of them"),
        ("calculations: [{name: a}]", "either `sheet` or `case`"),
        ("calculations: [{name: a.b, sheet: tank.yaml}]", "'a.b' will not do"),
        ("calculations: [{name: a, sheet: tank.yaml}, {name: A, sheet: pipe.yaml}]", "'A' is used twice"),
        ("calculations: [job.yaml]", "this is a project file"),
        ("calculations: [{case: ../tank.yaml}]", "outside the folder"),
        ("calculations: [normal-dept]", "Did you mean 'normal-depth'"),
        ("{format: 2, calculations: [tank.yaml]}", "reads format 1"),
        ("{papr: A4, calculations: [tank.yaml]}", "Did you mean 'paper'"),
        ("{paper: A5, calculations: [tank.yaml]}", "job.yaml:1: paper: 'A5' is not an option"),
        ("{lang: xx, calculations: [tank.yaml]}", "job.yaml:1: lang: there is no translation"),
        ("{variant: 31, calculations: [hinged-gate]}", "job.yaml:1: hinged-gate: there is no variant '31'"),
        ("{project: {variant: 17}, calculations: [hinged-gate]}", "Move `variant:` to the top"),
        ("{logo: ../logo.png, calculations: [tank.yaml]}", "outside the folder"),
        ("{logo: 'data:image/png,x', calculations: [tank.yaml]}", "never fetched"),
        ("{logo: tank.yaml, calculations: [tank.yaml]}", "not a PNG, JPEG or SVG"),
    ],
)
def test_bad_files_are_refused(project, text, message):
    assert message in refused(project(text))


def test_a_damaged_logo_is_refused(project, tmp_path):
    Image.effect_noise((80, 80), 50).save(whole := tmp_path / "whole.png")
    (tmp_path / "cut.png").write_bytes(whole.read_bytes()[:500])
    (tmp_path / "cut.svg").write_text("<svg xmlns='http://www.w3.org/2000/svg'><path")
    for name in ("cut.png", "cut.svg"):
        assert "damaged" in refused(project(f"logo: {name}", linked=""))


def test_the_same_sheet_twice_and_who_wins(project, tmp_path):
    (tmp_path / "gate.yaml").write_text("sheet: hinged-gate\ninputs: {a: 0.1, rho: 990}")
    path = project("""
        variant: 1
        units: us
        calculations:
        - hinged-gate
        - {sheet: hinged-gate, inputs: {a: 0.5 m, b: 0.7 m}}
        - gate.yaml
    """)
    result = quick(path, {"hinged-gate-2.b": "0.9 m"})
    assert list(result.calculations) == ["hinged-gate", "hinged-gate-2", "gate"]
    names = "hinged-gate.a", "hinged-gate-2.a", "hinged-gate-2.b", "gate.a", "gate.rho"
    assert [result[name].si for name in names] == pytest.approx([0.4, 0.5, 0.9, 0.4, 990])
    assert (result["gate.a"].unit, quick(path, units="si")["gate.a"].unit) == ("ft", "m")


def test_a_typed_input_replaces_its_link(project):
    path = project(linked="Q: {from: tank.Q}")
    result = quick(path, {"pipe.Q": 0.02})
    assert result["pipe.Q"].si == 0.02 and result.to_json()["calculations"][1]["links"] == {}
    assert "Write tank.A." in refused(path, {"A": 3})
    assert "no sheet of this project has assigned variants" in refused(path, variant=3)


@pytest.mark.parametrize("variant", [17, 30])
def test_the_coursework_is_the_eight_problems_of_that_variant(variant):
    result = quick(COURSEWORK, variant=variant)
    assert {part.sheet for part in result.calculations.values()} == {
        sheet.id for sheet in calcsheet.list_sheets() if sheet.has_variants
    }
    assert result.cross_check["solver"] == "agrees"
    for part in result.calculations.values():
        assert part.values == quick(part.sheet, variant=variant).values


def test_the_example_in_the_docs(tmp_path):
    example = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/projects.md").read_text(encoding="utf-8"), re.S)[1]
    (path := tmp_path / "main.yaml").write_text(example)
    result = quick(path)
    assert result.passed and result["surge.v_0"].si == expected(1.2223, 1e-4)


def test_the_command_line(project, tmp_path):
    path, out = str(project("variant: 4", linked="Q: {from: tank.Q}")), tmp_path / "out"

    def run(*words):
        return CliRunner().invoke(app, [*words])

    bad = run("build", path, "tank.A=30", "-o", str(out))
    assert bad.exit_code == 2 and not out.exists()
    failing = run("calc", path, "tank.A=9")
    assert failing.exit_code == 1 and "Q ← tank.Q" in failing.stdout and "NOT PASSED: pipe" in failing.stdout
    built = run("build", path, "-o", str(out), "--format", "xlsx,html", "--json")
    found = json.loads(built.stdout)
    assert built.exit_code == 0 and found["files"] == [str(out / "job-4.xlsx"), str(out / "job-4.html")]
    assert found["values"]["pipe.v"]["cell"].startswith("'pipe Calculation'!")
    assert [check["label"] for check in found["checks"]] == ["tank: Not too deep", "pipe: Slow enough"]
    assert found["cross_check"] == {"solver": "not run", "workbook": "agrees"}
    assert found["calculations"][1]["links"] == {"Q": "tank.Q"}
    other = run("trace", path, "v")
    assert other.exit_code == 2 and "this is a project file" in other.stderr
