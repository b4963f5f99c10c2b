import csv
import json
import re
import shutil
from collections import Counter

import pytest
from workflow_runs import rows_of

from lifetest.cli.main import main

pytestmark = pytest.mark.browser

OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]
DISAGREEMENTS = ("variant", "misprint", "differs")
PHONE = {"width": 360, "height": 740}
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
    link = page.locator(".weighty a").first
    title = link.inner_text()
    link.click()
    assert title in page.locator(".finding:target[open]").inner_text()
    page.get_by_role("link", name="Methods", exact=True).click()
    assert page.locator(".document h1").count() == 1
    page.go_back()
    page.get_by_role("link", name="Notebook", exact=True).click()
    code = page.locator(".document pre.code").first
    assert code.is_hidden()
    page.get_by_text("The code", exact=True).first.click()
    assert code.is_visible()
    page.get_by_role("link", name="Is the audit right?").click()
    assert "Whole tables: honest ones" in page.locator("main").inner_text()


def test_the_map_leads_to_a_table_that_opens_with_its_verdict(page, report):
    page.goto((report / "index.html").as_uri())
    page.locator(".map li:not(.unreliable) a.partly").first.click()
    opening = page.locator(".sheet:target .opening").inner_text()
    assert re.match("partly reproduced (Most|Only part|Little) of this table follows", opening)


def test_a_table_with_few_confirmed_cells_does_not_look_safe(page, report):
    page.goto((report / "index.html").as_uri())
    assert "Do not rely on" in page.locator("#scoreboard").inner_text()
    tile = page.locator(".map .unreliable a.partly").first
    assert "Do not rely on the print" in tile.inner_text()
    tile.click()
    opening = page.locator(".sheet:target .opening").inner_text()
    assert opening.startswith("partly reproduced Do not rely on the print.")


def test_the_front_page_explains_the_symbols_in_its_titles(page, report):
    page.goto((report / "index.html").as_uri())
    card = page.locator(".card:has(.terms)").first
    card.get_by_text("The symbols in these titles").click()
    assert card.locator(".terms dt").first.inner_text() in card.locator(".map").inner_text()


def test_a_table_whose_method_is_unsound_carries_a_warning(page, report):
    page.goto((report / "index.html").as_uri())
    page.locator(".map a", has_text="Read its warning first").first.click()
    page.locator(".sheet:target .warning a").first.click()
    assert "a problem with the method" in page.locator(".finding:target[open]").inner_text()


def test_a_finding_opens_with_its_lead_then_an_exhibit_then_the_detail(page, report, papers):
    page.set_viewport_size(PHONE)
    for paper in papers:
        page.goto((report / f"{paper}.html").as_uri())
        finding = page.locator(".finding[open]:has(figure)").first
        tops = [
            finding.locator(part).bounding_box()["y"] for part in (".lead", "figure", ".detail")
        ]
        assert tops == sorted(tops)


def test_the_filter_leaves_exactly_the_disagreements(page, report, papers):
    for paper in papers:
        cells = rows_of(report / f"files/audit/{paper}/cells.csv")
        cells = [row for row in cells if row["block"] != "not computed"]
        wrong = Counter(row["artifact"] for row in cells if row["verdict"] in DISAGREEMENTS)
        ((name, count),) = wrong.most_common(1)
        page.goto((report / f"{paper}.html").as_uri())
        sheet = page.locator(f"#{name}")
        everything = sheet.evaluate(SHOWN_CELLS)
        assert everything >= sum(row["artifact"] == name for row in cells)
        sheet.get_by_label("Only disagreements").check()
        assert sheet.evaluate(SHOWN_CELLS) == count
        sheet.get_by_label("Only disagreements").uncheck()
        assert sheet.evaluate(SHOWN_CELLS) == everything


def test_a_click_shows_the_stated_value_first_as_cells_csv_has_it(page, report, papers):
    page.set_viewport_size(PHONE)
    for paper in papers:
        page.goto((report / f"{paper}.html").as_uri())
        rows = rows_of(report / f"files/audit/{paper}/cells.csv")
        occurrences = Counter((row["artifact"], row["printed"]) for row in rows)
        row = max(
            (r for r in rows if r["verdict"] == "variant" and r["relative_difference"]),
            key=lambda r: (occurrences[r["artifact"], r["printed"]] == 1, len(r["printed"])),
        )
        cell = page.locator(f"#{row['artifact']} td.variant > :first-child")
        cell.get_by_text(row["printed"], exact=True).click()
        details = page.locator("#details")
        ours, difference, printed = (
            float(re.sub("[%,ᵃ]", "", text).replace("−", "-"))
            for text in details.locator("dd").all_inner_texts()
        )
        assert difference / 100 == pytest.approx(float(row["relative_difference"]), rel=0.05)
        assert ours == pytest.approx(printed / (1 + float(row["relative_difference"])), rel=0.01)
        assert details.locator("p code").inner_text() == row["variant"]
        box = details.bounding_box()
        assert 0 <= box["x"] <= PHONE["width"] - box["width"]
        details.get_by_role("link").first.click()
        assert page.locator(".finding:target[open]").count() == 1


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
        ("Tab", ["n = 10 · bias", "confirmed: It agrees"]),
        ("ArrowRight", ["n = 10 · MSE", "+0.060%", "We do not know why"]),
        ("ArrowRight", ["n = 10 · MSE"]),
        ("ArrowDown", ["n = 20 · MSE", "−72%"]),
        ("ArrowLeft", ["n = 20 · bias", "illegible"]),
        ("Enter", []),
        ("Enter", ["tolerance"]),
    ]:
        page.keyboard.press(key)
        assert all(part in details.inner_text() for part in expected)
    page.keyboard.press("Escape")
    assert details.is_hidden()
    assert page.locator("td:focus").inner_text() == "lost"


def test_cells_darken_with_the_difference_and_marks_need_no_colour(page, small_page):
    page.goto(small_page)
    cells = page.locator(".sheet td[class]")
    marks = cells.evaluate_all("(all) => all.map((c) => getComputedStyle(c, '::after').content)")
    assert "".join(mark[1] for mark in marks) == "✓✗?✗✓✗"
    colours = cells.evaluate_all("(all) => all.map((c) => getComputedStyle(c).backgroundColor)")
    right, near, _, farthest, _, far = ([*map(int, re.findall(r"\d+", c))] for c in colours)
    assert sum(near) > sum(far) > sum(farthest)
    assert right[2] > right[0]
    assert all(red > blue for red, _, blue in (near, far, farthest))


def test_the_switch_the_terms_and_the_download_need_no_script(browser, small_page):
    page = browser.new_context(java_script_enabled=False).new_page()
    page.goto(small_page)
    cells = page.locator(".sheet td[class]")
    assert cells.all_inner_texts() == ["1.0", "2.0012", "lost", "-0.0235", "5.0", "1.20"]
    page.get_by_label("Our values").check()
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
    finding |= dict.fromkeys(("title", "lead", "text", "tried"), text)
    finding["cells"] = [{"artifact": text, "diagnosis": True}]
    about = dict.fromkeys(("title", "citation", "summary", "use_instead"), text)
    about |= {"authors": text, "terms": {text: text}, "variants": {text: {"name": f"{text}."}}}
    (tmp_path / "f.yaml").write_text(json.dumps(about | {"findings": [finding]}))
    published = [(text, "quantity", "printed", "note"), (text, text, text, text)]
    computed = [
        (text, "quantity", "variant", "value"),
        (text, text, "", 1),
        (text, text, text, text),
    ]
    options = "--findings", str(tmp_path / "f.yaml"), "--artifact", text
    page.goto(single_page(tmp_path, published, computed, *options))
    page.locator("td.differs").click()
    assert page.locator("td.differs").inner_text() == page.locator("h1").inner_text() == text
    assert f"Note on our copy: {text}" in page.locator("#details").inner_text()
    assert page.locator("#leak").count() == 0
