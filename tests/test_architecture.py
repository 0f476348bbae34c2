"""Imports run one way."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from calcsheet import extend
from support import ROOT

# Each may import only from those on earlier lines.
LAYERS = [
    {"collector", "frozen", "patterns"},
    {"errors", "formats", "limits", "names"},
    {"caution", "citation"},
    {"expression"},
    {"phrase"},
    {"files"},
    {"definition"},
    {"calculation"},
    {"extend", "presentation"},
    {"report"},
    {"word", "workbook"},  # they show the report's sketches
    {"crosscheck"},
    {"review"},
    {"api"},
    {"web"},
    {"cli"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}
# What a finished calculation is made of. The rest of these two packages knows the kinds of step.
FINISHED = {
    *(f"calcsheet.calculation.{name}" for name in ("cells", "dependencies", "graph", "names", "model", "outline")),
    "calcsheet.calculation.spare_rows",
    *(f"calcsheet.definition.{name}" for name in ("domain", "title_block")),
}
CUTS_A_NAME = re.compile(r'''"(\.?#|\.\.)" (not )?in |(partition|split|startswith)\("(\.?#|\.\.)"''')
MAY_CUT = {
    "calcsheet/names.py",
    "calcsheet/files/typed_yaml.py",  # its # starts a comment
}


def imports(folder, package):
    """(file, module) for every import, the lazy ones too."""
    found = []
    for path in sorted((ROOT / folder).rglob("*.py")):
        here = [*package.split("."), *path.relative_to(ROOT / folder).parts[:-1]]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found += [(path.name, alias.name) for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                base = [*here[: len(here) + 1 - node.level]] if node.level else []
                module = ".".join([*base, *filter(None, [node.module])])
                found += [(path.name, f"{module}.{alias.name}") for alias in node.names]
    assert found
    return found


@pytest.mark.parametrize("layer", sorted(name for name in LEVEL if (ROOT / "calcsheet" / name).is_dir()))
def test_a_layer_imports_only_those_below(layer):
    for file, module in imports(f"calcsheet/{layer}", f"calcsheet.{layer}"):
        top, _, rest = module.partition(".")
        assert top not in ("calcsheet_solvers", "calcsheet_network", "calcsheet_sheets"), file
        if top == "calcsheet" and (other := rest.partition(".")[0]) != layer:
            assert LEVEL.get(other, LEVEL["api"]) < LEVEL[layer], (file, module)


@pytest.mark.parametrize("writer", ["presentation", "workbook", "report", "word"])
def test_writers_know_no_kind_of_step(writer):
    for file, module in imports(f"calcsheet/{writer}", f"calcsheet.{writer}"):
        if module.startswith(("calcsheet.calculation", "calcsheet.definition")):
            assert ".".join(module.split(".")[:3]) in FINISHED, (file, module)


def test_solvers_import_no_engine_and_read_no_file():
    for file, module in imports("solvers", "solvers"):
        assert not module.startswith(("calcsheet", "yaml", "pathlib", "importlib")), (file, module)


def test_extend_imports_only_the_layers_below():
    modules = [module for file, module in imports("calcsheet", "calcsheet") if file == "extend.py"]
    layers = {module.split(".")[1] for module in modules if module.startswith("calcsheet.")}
    assert max(LEVEL[layer] for layer in layers) < LEVEL["extend"]


def test_the_engine_does_not_import_extend():
    for file, module in imports("calcsheet", "calcsheet"):
        assert not module.startswith("calcsheet.extend"), file


def test_the_network_imports_only_what_extend_offers():
    offered = {f"calcsheet.extend.{name}" for name in extend.__all__}
    for file, module in imports("network", "network"):
        assert module in offered or not module.startswith("calcsheet"), (file, module)


def test_no_module_cuts_up_a_cell_name():
    cutters = {
        path.relative_to(ROOT).as_posix()
        for folder in ("calcsheet", "network")
        for path in (ROOT / folder).rglob("*.py")
        if CUTS_A_NAME.search(path.read_text(encoding="utf-8"))
    }
    assert cutters <= MAY_CUT


def modules():
    return sorted(path for folder in ("calcsheet", "network") for path in (ROOT / folder).rglob("*.py"))


def test_no_package_is_a_heap():
    sizes = Counter(path.parent for path in modules() if path.name != "__init__.py")
    assert not [str(folder) for folder, size in sizes.items() if size > 17]


def test_a_class_name_has_one_meaning():
    names = Counter(
        name for path in modules() for name in re.findall(r"(?m)^class ([A-Z]\w*)", path.read_text("utf-8"))
    )
    assert not [name for name, count in names.items() if count > 1]


def test_the_api_has_no_circle_of_imports():
    files = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in modules() if "api" in path.parts}
    reads = {name: set() for name in files}
    for name, path in files.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                reads[name].add(".".join([*name.split(".")[: -node.level], node.module or ""]))
    assert "calcsheet.api.result" in reads["calcsheet.api.build"]
    TopologicalSorter(reads).prepare()
