import csv
import json
import re
import shutil
from collections import Counter

import pytest
from workflow_runs import rows_of

from lifetest.audit.grading.text import grade_sentence
from lifetest.cli.main import main

pytestmark = pytest.mark.browser

OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
PHONE = {"width": 360, "height": 740}
A4_LESS_MARGINS = {"width": 718, "height": 1047}
IS_UNCOVERED = """(node) => {
    const {left, right, top, bottom} = node.getBoundingClientRect();
    const corners = [[left + 3, top + 3], [right - 3, bottom - 3]];
    return corners.every((corner) => node.contains(document.elementFromPoint(...corner)));
}"""
NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
SHOWN_CELLS = """(sheet) => [...sheet.querySelectorAll("td[class]")]
    .filter((cell) => cell.checkVisibility({visibilityProperty: true})).length"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium")
    assert chromium, "the browser tests need chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture(scope="module")
def report(quick_run, tmp_path_factory):
    """The report's folder alone, moved somewhere else."""
    return shutil.copytree(quick_run / "results/report", tmp_path_factory.mktemp("sent") / "a copy")


@pytest.fixture(scope="module")
def papers(report):
    return json.loads((report / "files/provenance.json").read_text())["papers"]


@pytest.fixture
def page(browser):
    """A tab that fails the test on any error or any request for more than a local file."""
    context = browser.new_context(offline=True)
    tab, problems = context.new_page(), []
    tab.on("console", lambda message: problems.append(message.text))
    tab.on("pageerror", problems.append)
    tab.on("requestfailed", lambda request: problems.append(request.url))
    tab.on("request", lambda r: None if r.url.startswith("file:") else problems.append(r.url))
    yield tab
    context.close()
    assert problems == []


def test_every_page_loads_whole_and_fits_a_phone(page, report):
    page.set_viewport_size(PHONE)
    for path in report.glob("*.html"):
        page.goto(path.as_uri())
        page.evaluate("document.querySelectorAll('details').forEach((d) => { d.open = true; })")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path.name
        assert page.evaluate("[...document.images].every((image) => image.naturalWidth > 0)")


def test_links_lead_from_the_front_page_to_a_finding_and_the_notebook(page, report):
    page.goto((report / "index.html").as_uri())
    page.locator(".card .caution a").first.click()
    page.locator(".finding:target[open]").wait_for()
    page.get_by_role("link", name="Methods", exact=True).click()
    page.locator(".document h1").wait_for()
    page.go_back()
    page.get_by_role("link", name="Notebook", exact=True).click()
    code = page.locator(".document pre.code").first
    assert code.is_hidden()
    page.get_by_text("The code", exact=True).first.click()
    assert code.is_visible()
    page.get_by_role("link", name="Is the audit right?").click()
    assert "Whole tables: honest ones" in page.locator("main").inner_text()


def test_each_table_opens_with_its_grade_and_its_cautions(page, report, papers):
    for paper in papers:
        page.goto((report / f"{paper}.html").as_uri())
        for row in rows_of(report / f"files/audit/{paper}/tables.csv"):
            opening = page.locator(f"#{row['artifact']} .opening")
            assert opening.inner_text().startswith(grade_sentence(row))
            assert row["true_levels"] in opening.inner_text()
            links = opening.locator(".caution a").all()
            ids = {link.get_attribute("href").removeprefix("#finding-") for link in links}
            assert ids == set(filter(None, row["caution"].split(";")))


def test_our_table_is_one_click_from_the_grade_that_recommends_it(page, report):
    page.goto((report / "index.html").as_uri())
    page.locator("td.grade-use-ours a").first.click()
    sheet = page.locator(".sheet:target")
    cell = sheet.locator("td.outside").first
    _, ours = cell.inner_text().split("\n")
    sheet.get_by_text("Show our table").click()
    assert cell.inner_text() == ours


def test_every_column_fits_on_paper(page, report, papers):
    overflow = "(box) => box.firstElementChild.offsetWidth - box.clientWidth"
    for paper in papers:
        page.emulate_media(media="screen")
        page.set_viewport_size({"width": 1280, "height": 900})
        page.goto((report / f"{paper}.html").as_uri())
        page.evaluate(NEXT_FRAME)
        page.emulate_media(media="print")
        page.set_viewport_size(A4_LESS_MARGINS)
        boxes = page.locator(".sheet .scroll")
        assert max(boxes.evaluate_all(f"(boxes) => boxes.map({overflow})")) <= 0, paper


def test_a_finding_opens_with_its_lead_then_an_exhibit_then_the_detail(page, report, papers):
    page.set_viewport_size(PHONE)
    for paper in papers:
        page.goto((report / f"{paper}.html").as_uri())
        finding = page.locator(".finding[open]:has(figure)").first
        tops = [
            finding.locator(part).bounding_box()["y"] for part in (".lead", "figure", ".detail")
        ]
        assert tops == sorted(tops)


def test_the_filter_leaves_exactly_the_marked_cells(page, report, papers):
    for paper in papers:
        cells = rows_of(report / f"files/audit/{paper}/cells.csv")
        marked = Counter(r["artifact"] for r in cells if r["closeness"] in ("outside", "unsure"))
        page.goto((report / f"{paper}.html").as_uri())
        assert page.locator(".only").count() == len(marked)
        for name, count in marked.most_common(1):
            sheet = page.locator(f"#{name}")
            everything = sheet.evaluate(SHOWN_CELLS)
            assert everything >= sum(row["artifact"] == name for row in cells)
            sheet.get_by_label("Only marked cells").check()
            assert sheet.evaluate(SHOWN_CELLS) == count
            sheet.get_by_label("Only marked cells").uncheck()
            assert sheet.evaluate(SHOWN_CELLS) == everything


def test_a_click_shows_our_value_and_the_margin_as_cells_csv_has_them(page, report):
    page.set_viewport_size(PHONE)
    rows = rows_of(report / "files/audit/cells.csv")
    occurrences = Counter((row["paper"], row["artifact"], row["printed"]) for row in rows)
    row = next(
        row
        for row in rows
        if (row["verdict"], row["closeness"], row["true_level"]) == ("variant", "outside", "")
        and row["margin"]
        and occurrences[row["paper"], row["artifact"], row["printed"]] == 1
    )
    page.goto((report / f"{row['paper']}.html").as_uri())
    cells = page.locator(f"#{row['artifact']} td.outside > :first-child")
    cells.get_by_text(row["printed"], exact=True).click()
    details = page.locator("#details")
    printed, ours, difference, margin = (
        float(re.sub("[±,ᵃ]", "", text).replace("−", "-"))
        for text in details.locator("dd").all_inner_texts()
    )
    assert printed - ours == pytest.approx(float(row["difference"]), rel=0.05)
    assert difference == pytest.approx(float(row["difference"]), rel=0.01)
    assert margin == pytest.approx(float(row["margin"]), rel=0.01)
    box = details.bounding_box()
    assert 0 <= box["x"] <= PHONE["width"] - box["width"]
    details.get_by_role("link").first.click()
    page.locator(".finding:target[open]").wait_for()


def single_page(folder, published, computed, *options):
    for name, rows in {"t.csv": published, "ours.csv": computed}.items():
        with (folder / name).open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    files = [str(folder / name) for name in ("t.csv", "ours.csv")]
    assert main(["audit", *files, "--report", str(folder / "t.html"), *options]) == 0
    return (folder / "t.html").as_uri()


@pytest.fixture
def small_page(tmp_path):
    """Biases that are right, and MSEs that are 0.06%, 72% and 20% off."""
    keys = [(n, quantity) for n in (10, 20, 30) for quantity in ("bias", "MSE")]
    printed = ["1.0", "2.0012", "", "-0.0235", "5.0", "1.20"]
    values = [1, 2, 3, -0.0844, 5, 1]
    about = {"terms": {"MSE": "The mean squared error."}, "summary": "Its MSE is wrong."}
    (tmp_path / "f.yaml").write_text(json.dumps(about | {"findings": []}))
    return single_page(
        tmp_path,
        [("n", "quantity", "printed"), *((*k, p) for k, p in zip(keys, printed, strict=True))],
        [("n", "quantity", "value"), *((*k, v) for k, v in zip(keys, values, strict=True))],
        *("--findings", str(tmp_path / "f.yaml")),
    )


def test_the_keyboard_reaches_every_cell_and_its_panel(page, small_page):
    page.goto(small_page)
    details = page.locator("#details")
    page.get_by_role("link", name="Download our values").focus()
    for key, expected in [
        ("Tab", ["n = 10 · bias", "inside the margin"]),
        ("ArrowRight", ["n = 10 · MSE", "0.0012", "±0.2", "inside the margin"]),
        ("ArrowRight", ["n = 10 · MSE"]),
        ("ArrowDown", ["n = 20 · MSE", "-0.0844", "outside the margin"]),
        ("ArrowLeft", ["n = 20 · bias", "illegible"]),
        ("Enter", []),
        ("Enter", ["tolerance"]),
        ("Escape", []),
        ("ArrowRight", ["Its verdict is differs", "We do not know why"]),
        ("ArrowLeft", []),
    ]:
        page.keyboard.press(key)
        assert all(part in details.inner_text() for part in expected)
    page.keyboard.press("Escape")
    assert details.is_hidden()
    assert page.locator("td:focus").inner_text() == "lost"


def test_the_marks_of_closeness_need_no_colour(page, small_page):
    page.goto(small_page)
    marks = page.locator(".sheet td[class] > :first-child").evaluate_all(
        "(all) => all.map((print) => getComputedStyle(print, '::after').content)"
    )
    assert [mark.split('"')[1] for mark in marks] == ["", "", "", "✗", "", "✗"]


def test_an_unsure_cell_has_its_own_mark_and_our_value(page, tmp_path):
    computed = [("value", "se"), (1, 0.02)]
    page.goto(single_page(tmp_path, [("printed",), ("1.04",)], computed, "--errors", "monte-carlo"))
    assert page.locator("td.unsure").inner_text() == "1.04\n1"
    mark = page.locator("td.unsure > :first-child").evaluate(
        "(print) => getComputedStyle(print, '::after').content"
    )
    assert mark.startswith('"?"')


def test_a_filter_leaves_a_sign_on_paper(page, small_page):
    page.goto(small_page)
    sign = page.get_by_text("only the 2 marked cells are shown")
    assert sign.is_hidden()
    page.get_by_label("Only marked cells").check()
    page.emulate_media(media="print")
    assert sign.is_visible()


def test_a_focused_cell_stays_in_view_with_its_label_and_its_header(page, tmp_path):
    keys = [(n, f"method {letter}") for n in range(60) for letter in "abcdefghijkl"]
    address = single_page(
        tmp_path,
        [("n", "method", "printed"), *((*key, "1.0000") for key in keys)],
        [("n", "method", "value"), *((*key, 1) for key in keys)],
    )
    page.set_viewport_size(PHONE)
    page.goto(address)
    page.locator("td[class]").first.focus()
    for key, presses in [("ArrowRight", 11), ("ArrowDown", 50), ("ArrowLeft", 5), ("ArrowUp", 35)]:
        for _ in range(presses):
            page.keyboard.press(key)
        page.evaluate(NEXT_FRAME)
        assert page.locator("td:focus").evaluate(IS_UNCOVERED), key
        assert page.locator("tr:has(td:focus) th").evaluate(IS_UNCOVERED), key
    assert page.get_by_role("columnheader", name="method g").evaluate(IS_UNCOVERED)


def test_a_header_does_not_slide_under_the_bar(page, report, papers):
    page.goto((report / f"{papers[0]}.html").as_uri())
    box = page.locator(".sheet .scroll:has(tbody tr:nth-child(20))").first
    box.evaluate("(box) => scrollBy(0, box.getBoundingClientRect().top + 100)")
    page.evaluate(NEXT_FRAME)
    assert box.locator("thead th").first.evaluate(IS_UNCOVERED)


def test_the_switch_the_terms_and_the_download_need_no_script(browser, small_page):
    page = browser.new_context(java_script_enabled=False).new_page()
    page.goto(small_page)
    cells = page.locator(".sheet td[class]")
    assert cells.all_inner_texts() == [
        "1.0",
        "2.0012",
        "lost",
        "-0.0235\n-0.0844",
        "5.0",
        "1.20\n1",
    ]
    page.get_by_label("Our table", exact=True).check()
    assert cells.all_inner_texts() == ["1", "2", "3", "-0.0844", "5", "1"]
    page.keyboard.press("ArrowRight")
    assert cells.all_inner_texts() == ["0%", "+0.060%", "n/a", "−72%", "0%", "+20%"]
    assert page.locator(".sheet .terms").get_by_text("The mean squared error.").is_visible()
    page.get_by_role("button", name="MSE").press("Enter")
    assert "The mean squared error." in page.locator(":popover-open").inner_text()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download our values").click()
    assert [row["value"] for row in rows_of(download.value.path())][2:4] == ["3", "-0.0844"]
    page.context.close()


def test_text_from_the_files_stays_text(page, tmp_path):
    text = "</script><!--<script>\"'><u id=leak>{{ 6 * 7 }}&amp;"
    finding = {"id": "f", "kind": "unexplained", "basis": "inferred", "changes_conclusion": True}
    finding |= dict.fromkeys(("title", "lead", "text", "tried", "caution"), text)
    finding["cells"] = [{"artifact": text, "diagnosis": True}]
    about = dict.fromkeys(("title", "citation", "summary", "use_instead"), text)
    about |= {"authors": text, "terms": {text: text}, "variants": {text: {"name": f"{text}."}}}
    about["other_designs"] = [dict.fromkeys(("artifact", "text", "command"), text)]
    (tmp_path / "f.yaml").write_text(json.dumps(about | {"findings": [finding]}))
    published = [(text, "quantity", "printed", "note"), (text, text, text, text)]
    computed = [
        (text, "quantity", "variant", "value"),
        (text, text, "", 1),
        (text, text, text, text),
    ]
    options = "--findings", str(tmp_path / "f.yaml"), "--artifact", text
    page.goto(single_page(tmp_path, published, computed, *options))
    printed = page.locator("td.differs > :first-child")
    printed.click()
    assert printed.inner_text() == page.locator("h1").inner_text() == text
    assert f"Note on our copy: {text}" in page.locator("#details").inner_text()
    assert page.locator(".other-designs > code").inner_text() == text
    assert page.locator("#leak").count() == 0
