from pathlib import Path

import pytest

from support import calculated


@pytest.fixture(scope="session")
def trying():
    """A calculation with long formulas, a wide table, and every kind of line and shape."""
    return calculated(Path(__file__).with_name("trying.yaml").read_text(encoding="utf-8"))
