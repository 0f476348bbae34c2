import pytest

from support import ROOT


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where the server is started: a sheet, two broken ones, and files that are none of its business."""
    folder = tmp_path_factory.mktemp("served") / "work"
    folder.mkdir()
    starter = (ROOT / "templates/starter.yaml").read_text(encoding="utf-8")
    files = {
        "orifice.yaml": starter,
        "../outside.yaml": starter,
        "torn.yaml": "title: [unclosed\nsteps:\n",
        "unsound.yaml": "title: <b>Unsound</b>\nsteps:\n  - let: x = 1 m + 1 s\n",
        "settings.yaml": "colour: blue\n",
        "fittings.csv": "id,count,zeta\nprivate,1,0.5\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    (folder / "folder.yaml").mkdir()
    return folder
