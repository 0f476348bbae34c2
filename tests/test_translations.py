"""Nothing is left in English, and no translation loses a value that the English quotes."""

import re
from collections import Counter
from functools import cache

import pytest

import calcsheet
from calcsheet.crosscheck.checked_workbook import checked_book
from calcsheet.presentation.language import Language, language, languages
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from calcsheet.report import html_report
from support import VARIED_SHEETS, calculated
from tools.update_translations import messages, translations

OTHERS = [code for code in languages() if code != "en"]
english = cache(messages)


def slots(text):
    return Counter(re.findall(r"\{[^{}]*\}|`[^`]*`", text.replace("=}", "}")))


def test_russian_and_chinese_are_there():
    assert {"ru", "zh"} <= set(OTHERS)
    assert (language("ru").decimal, language("zh").decimal) == (",", ".")
    assert language("ru").messages["Hydraulic radius"] == "Гидравлический радиус"
    assert language("zh").messages["Hydraulic radius"] == "水力半径"


@pytest.mark.parametrize("code", OTHERS)
def test_every_string_is_translated(code):
    done = translations(code)
    assert [key for key in english() if not done.get(key)] == [], "run `make translations`, and fill them in"
    assert set(done) == set(english()), "run `make translations`"
    for (context, text), translation in done.items():
        assert set(slots(translation)) == set(slots(text)), text
        # Citations stay in the language of the work, and notation may be the same everywhere.
        if not context and len(re.findall("[a-z]{3,}", text)) > 2 and not re.search(r"\b(19|20)\d\d\b", text):
            assert translation != text


def test_a_sheet_refuses_in_the_chosen_language_however_it_is_reached(tmp_path):
    (project := tmp_path / "job.yaml").write_text("lang: ru\ncalculations: [{name: a, sheet: hydraulic-jump}]")
    causes = set()
    for attempt in (
        lambda: calcsheet.calc("hydraulic-jump", {"v_1": 1}, lang="ru"),
        lambda: calcsheet.calc(project, {"a.v_1": 1}),
        lambda: calcsheet.trace("hydraulic-jump", "h_2", {"v_1": 1}, lang="ru"),
    ):
        with pytest.raises(calcsheet.InputError) as caught:
            attempt()
        causes.add(caught.value.cause)
    [cause] = causes
    assert re.search("[а-я]{4}", cause)


@pytest.mark.parametrize(("more", "lines"), [({}, 1), ({"pipes.P13.k": 5}, 3)])
def test_a_network_refuses_in_the_chosen_language(more, lines):
    with pytest.raises(calcsheet.InputError) as caught:
        calcsheet.calc("pipe-network", {"pipes.P12.to": "N1", **more}, lang="ru")
    said = str(caught.value).splitlines()
    assert len(said) == lines and all(re.search("[а-я]{4}", line) for line in said)


class Asked(dict):
    """A catalogue that notes what it is asked for."""

    def get(self, key, default=None):
        self[key] = None
        return default


@pytest.mark.parametrize("sheet", VARIED_SHEETS)
def test_the_outputs_ask_only_for_strings_in_the_catalogues(sheet):
    style = Style(calculated(sheet), Language("ru", ",", asked := Asked()))
    html_report(Solution(style), checked_book(Solution(style))[1])
    wanted = [
        text for text in asked if "\x04" not in text and re.search("[a-z]{3}", re.sub(r"\{.*?\}|`.*?`", "", text))
    ]
    assert len(wanted) > 20 and [text for text in wanted if ("", text) not in english()] == []
