"""`calcsheet serve`, driven by a real Chromium."""

import io
import re
import shutil
import subprocess
import sys
from urllib.parse import urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

import calcsheet

SERVE = [sys.executable, "-m", "calcsheet", "serve", "--no-browser", "--port"]
# The machine may be busy with the rest of the suite.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def address(folder):
    with subprocess.Popen([*SERVE, "0"], cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "these tests need Chromium on the PATH; `make test` installs it"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def context(browser, address):
    return browser.new_context(base_url=address, viewport={"width": 1280, "height": 720}, locale="en-GB")


@pytest.fixture
def page(context, address):
    """No test may meet an error in a script, a breach of the page's policy or a request to another host."""
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    yield page
    page.close()
    assert not faults


def report(page):
    return page.frame_locator("iframe").locator("body")


def depth(page):
    """The answers. By hand, Manning's formula gives 1.649 m for 10 m³/s and 1.8067 m for 12."""
    return report(page).locator("table.results").first


@pytest.fixture(scope="module")
def tampered(tmp_path_factory):
    """A workbook with a number typed over the formula for the velocity, and that cell."""
    built = calcsheet.build("hazen-williams", output=tmp_path_factory.mktemp("returned"), formats="xlsx")
    tab, cell = built["v"].cell.split("!")
    book = openpyxl.load_workbook(built.files[0], rich_text=True)
    book[tab.strip("'")][cell] = 0.9
    book.save(built.files[0])
    return built.files[0], cell


def test_choose_a_sheet_change_q_and_see_the_new_depth(page):
    page.goto("/")
    page.keyboard.type("normal depth trapez")
    expect(page.get_by_role("link", name="Head loss by the Hazen-Williams")).to_be_hidden()
    page.get_by_role("link", name="Normal depth of a trapezoidal channel").click()
    expect(depth(page)).to_contain_text("1.649")
    page.get_by_label("Discharge", exact=True).fill("12")
    expect(depth(page)).to_contain_text("1.8067")
    page.reload()
    expect(depth(page)).to_contain_text("1.8067")


def test_a_wrong_unit_is_explained_and_the_old_report_is_out_of_date(page):
    page.goto("/sheet/normal-depth")
    discharge = page.get_by_label("Discharge", exact=True)
    discharge.fill("12 kg")
    expect(discharge).to_have_accessible_description(re.compile("'12 kg' is mass .* but this is discharge"))
    expect(page.get_by_text("Out of date")).to_be_visible()
    expect(page.get_by_role("button", name="Excel workbook")).to_be_disabled()
    # The bad value is in the address, so the page comes back with no report at all.
    page.reload()
    expect(page.get_by_text("There is no result")).to_be_visible()
    discharge.fill("12000")
    page.get_by_label("Unit of Discharge").select_option("L/s")
    expect(discharge).to_have_accessible_description("= 12 m³/s")
    expect(depth(page)).to_contain_text("1.8067")
    expect(page.get_by_text("Out of date")).to_be_hidden()


def test_the_downloaded_workbook_has_the_new_q(page):
    page.goto("/sheet/normal-depth")
    page.get_by_label("Discharge", exact=True).fill("12")
    with page.expect_download() as download:
        page.get_by_role("button", name="Excel workbook").click()
    assert download.value.suggested_filename == "normal-depth.xlsx"
    book = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes()), data_only=True)
    rows = {label: row for row in book.worksheets[0].values for label in row if label in ("Discharge", "Normal depth")}
    assert 12 in rows["Discharge"]
    assert pytest.approx(1.807, abs=5e-4) in rows["Normal depth"]


@pytest.mark.parametrize(
    ("name", "discharge", "word", "figure"),
    [("Русский", "Расход", "глубин", "1,8067"), ("中文", "流量", "水深", "1.8067")],
)
def test_another_language_keeps_the_case(page, name, discharge, word, figure):
    page.goto("/sheet/normal-depth")
    page.get_by_label("Discharge", exact=True).fill("12")
    page.get_by_role("button", name=name).click()
    expect(page.get_by_label(discharge, exact=True)).to_have_value("12")
    expect(report(page).locator("h1")).to_contain_text(word)
    expect(depth(page)).to_contain_text(figure)
    expect(page.get_by_text(re.compile("All sheets|Inputs|Title block|Download"))).to_have_count(0)


def test_an_uploaded_workbook_shows_its_tampering(page, tampered):
    page.goto("/audit")
    page.get_by_label("Excel workbook").set_input_files(tampered[0])
    page.get_by_role("button", name="Audit").click()
    expect(page.locator(".count.bad")).to_have_text("Findings: 1")
    expect(report(page)).to_contain_text(tampered[1])


def test_a_workbook_dropped_even_on_the_report_is_audited(page, tampered):
    page.goto("/sheet/hazen-williams")
    browser = page.context.new_cdp_session(page)
    data = {"items": [], "files": [str(tampered[0])], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": kind, "x": 900, "y": 400, "data": data})
    expect(page.locator(".count.bad")).to_have_text("Findings: 1")


def test_a_late_answer_never_replaces_a_newer_one(page):
    page.goto("/sheet/normal-depth")
    held = []
    page.route(re.compile(r"preview\?.*in\.Q=99&"), lambda route: held.append(route))
    with page.expect_request(re.compile("in.Q=99&")):
        page.get_by_label("Discharge", exact=True).fill("99")
    page.get_by_label("Discharge", exact=True).fill("12")
    expect(depth(page)).to_contain_text("1.8067")
    held[0].fulfill(response=page.request.get(held[0].request.url))
    page.wait_for_timeout(300)
    assert "1.8067" in depth(page).text_content()
    assert "in.Q=12&" in page.url


def test_with_no_answer_the_report_is_out_of_date(page):
    page.goto("/sheet/hazen-williams")
    page.route("**/preview?*", lambda route: route.abort())
    page.get_by_label("Discharge", exact=True).fill("12")
    expect(page.get_by_text("calcsheet does not answer")).to_be_visible()
    expect(page.get_by_text("Out of date")).to_be_visible()


def test_the_report_keeps_its_place_and_its_links(page):
    page.goto("/sheet/normal-depth")
    report(page).evaluate("() => scrollTo(0, 900)")
    page.get_by_label("Discharge", exact=True).fill("12")
    expect(depth(page)).to_contain_text("1.8067")
    assert report(page).evaluate("() => scrollY") == 900
    report(page).locator(".results a").first.click()
    expect(report(page).locator(".chain").first).to_be_attached()


def test_a_table_is_edited_by_keyboard(page):
    page.goto("/sheet/pipe-loss")
    page.get_by_role("button", name="Add a row").press("Enter")
    expect(page.locator("tbody input").first).to_be_focused()
    for keys in ("Control+a", *"elbow", "Tab", "4", "Tab", *"0.75", "Enter"):
        page.keyboard.press(keys)
    expect(report(page)).to_contain_text("elbow")
    page.reload()
    expect(page.locator("tbody input").last).to_have_value("0.75")
    page.get_by_role("button", name="Remove row 1").press("Enter")
    expect(report(page)).not_to_contain_text("elbow")
    expect(page.get_by_role("button", name="Add a row")).to_be_focused()


def test_a_variant_fills_in_its_inputs(page):
    page.goto("/sheet/tank-pipeline?in.d_1=60&project.author=A.+N.")
    page.get_by_label("Variant").select_option("2")
    expect(page.locator("#in-d_1")).to_have_value("75")
    expect(report(page).locator(".title-block")).to_contain_text(re.compile(r"Variant2.*A\. N\.", re.DOTALL))


def test_the_widest_form_fits_a_laptop(page):
    page.goto("/sheet/pipe-network")
    overflow = "part => part.scrollWidth - part.clientWidth"
    assert [page.locator(part).evaluate(overflow) for part in ("html", "#case", "#output")] == [0, 0, 0]
    assert "Update the report" not in page.locator("#case").inner_text()


def test_it_works_as_a_plain_form(browser, address):
    with browser.new_context(base_url=address, java_script_enabled=False, locale="en-GB") as context:
        page = context.new_page()
        page.goto("/sheet/normal-depth")
        page.get_by_label("Discharge", exact=True).fill("12 kg")
        page.keyboard.press("Enter")
        expect(page.locator("#note-Q")).to_contain_text("is mass")
        expect(report(page)).to_be_empty()
        page.get_by_label("Discharge", exact=True).fill("12")
        page.get_by_role("button", name="Update the report").click()
        expect(depth(page)).to_contain_text("1.8067")
        with page.expect_download() as download:
            page.get_by_role("button", name="Case file").click()
        assert "Q: 12 m^3/s" in download.value.path().read_text(encoding="utf-8")


def test_a_busy_port_is_a_clear_error(address):
    port = str(urlsplit(address).port)
    second = subprocess.run([*SERVE, port], capture_output=True, text=True, timeout=120)
    assert second.returncode == 2
    assert second.stderr.startswith(f"error: port {port} is in use")


def test_writing_a_sheet_here_and_in_another_editor(page, folder):
    file = folder / "written.yaml"
    text = "inputs:\n  a: {value: 17}\n  b: {value: 19}\nsteps:\n  - let: x = a * b\n"
    file.write_text(text)
    page.goto("/sheet/written.yaml")
    page.fill("#in-a", "23")
    file.write_text(text := text.replace("19", "29"))
    expect(report(page)).to_contain_text("667")
    page.click("text=Edit the sheet's text")
    expect(report(page)).to_contain_text("493")
    file.write_text(text := text.replace("29", "31"))
    expect(report(page)).to_contain_text("527")
    area = page.locator("#text")
    area.press("Control+End")
    area.press("Tab")
    page.keyboard.insert_text("- let: y = z")
    expect(page.locator("#numbers .bad")).to_have_text("6")
    expect(page.locator("#stamp")).to_be_visible()
    file.write_text(text.replace("31", "37"))
    expect(page.locator("#conflict")).to_be_visible()
    page.reload()
    expect(area).to_have_value(text + "  - let: y = z")
    with page.expect_download() as download:
        page.click("#save")
    assert download.value.path().read_text() == area.input_value()
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("#discard")
    expect(report(page)).to_contain_text("629")
    with page.expect_download() as download:
        page.click("#download-html")
    assert download.value.suggested_filename == f"{file.stem}.html"
    file.unlink()
