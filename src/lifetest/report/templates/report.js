"use strict";

// Everything from a data or findings file goes into the page as text nodes, never as markup.
const panel = document.getElementById("details");
const HEADINGS = ["computed as", "value", "our error", "paper’s error", "tolerance", "z", "agrees"];
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const sheets = new Map();
let chosen = null;
let showsFigures = false;

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

// The format is that of cell_grid in cell_grid.py.
function detailsOf(cell) {
  const section = cell.closest(".sheet");
  const sheet = sheets.get(section);
  const row = cell.parentElement.sectionRowIndex;
  const column = cell.cellIndex - (cell.parentElement.cells.length - sheet.columns.length);
  const [outcome, readAs, lines] = sheet.cells[row][column];
  const [printed, ours, difference] = [...cell.children].map((span) => span.textContent.trim());
  const place = [sheet.rows[row], sheet.columns[column]].filter(Boolean).join(" · ");
  const key = section.querySelector(`[data-state="${cell.classList[0]}"]`);
  const { variants, warnings } = sheet;
  return { ...sheet.outcomes[outcome], printed, ours, difference, readAs, lines, place, key, variants, warnings };
}

function headline({ ours, difference, printed, lines, variants }) {
  const pairs = { "Ours, by the stated method": ours, "Relative difference": difference, Printed: printed };
  const items = Object.entries(pairs).map(([name, value]) =>
    element("div", "", element("dt", "", name), element("dd", "", value)),
  );
  const error = lines.find(([at]) => variants[at][0] === "stated")?.[2];
  if (Number(error)) items[0].append(element("small", "muted", `standard error ${error}`));
  return element("dl", "", ...items);
}

function variantName([code, words]) {
  return words === code || code === "stated" ? [words] : [words, " ", element("code", "id", code)];
}

function figures({ lines, variants }) {
  const rows = lines.map(([at, ...numbers]) => {
    const agrees = ["no", "yes"][numbers.pop()] ?? "";
    const cells = [...numbers, agrees].map((text) => element("td", "", text));
    const stated = variants[at][0] === "stated" ? "stated" : "";
    return element("tr", stated, element("th", "", ...variantName(variants[at])), ...cells);
  });
  const head = element("tr", "", ...HEADINGS.map((text) => element("th", "", text)));
  const note =
    "The errors are the standard errors of the two simulations. The print agrees if it is within " +
    "the tolerance of the value; z is its distance in standard errors.";
  const box = element("details", "help", element("summary", "", "The figures behind the verdict"));
  box.append(element("table", "", head, ...rows), element("p", "muted", note));
  box.open = showsFigures;
  box.addEventListener("toggle", () => (showsFigures = box.open));
  return box;
}

function findingLine(id, className, words) {
  const title = document.getElementById(`finding-${id}`).querySelector("b").textContent;
  const link = element("a", "", title);
  link.href = `#finding-${id}`;
  return element("p", "", element("span", className, words), " ", link);
}

function describe(cell) {
  const details = detailsOf(cell);
  const { verdict, variant, readAs, finding, note, verdict_as_claimed: claimed } = details;
  const [name, meaning] = [...details.key.children].map((part) => part.textContent);
  const sentence = element("p", "", element("b", `state ${cell.classList[0]}`, name), ": ", meaning);
  if (readAs) sentence.append(` It would then read ${readAs}.`);
  if (verdict === "differs" && !finding) sentence.append(" We do not know why.");
  if (details.set_aside) sentence.append(" It was set aside when its table was tested.");
  const other = variant !== "stated" && details.variants.find(([code]) => code === variant);
  const fitted = details.constant_from_print ? ". It holds a constant that we chose from the print." : "";
  const covering = details.covered_by.split(";").filter(Boolean);
  const warnings = covering.filter((id) => details.warnings.includes(id));
  const others = covering.filter((id) => id !== finding && !warnings.includes(id));
  return [
    headline(details),
    element("p", "muted", details.place),
    sentence,
    other && element("p", "", "That computation: ", ...variantName(other), fitted),
    claimed !== verdict &&
      element("p", "", `With the paper’s stated number of simulated samples, its verdict is “${claimed}”.`),
    ...warnings.map((id) => findingLine(id, "flag", "Warning:")),
    finding && !warnings.includes(finding) && findingLine(finding, "", "Finding:"),
    ...others.map((id) => findingLine(id, "muted", "See also:")),
    note && element("p", "muted", `Note on our copy: ${note}`),
    figures(details),
  ].filter(Boolean);
}

// Each table is one stop for the Tab key, however many cells it has.
function makeTabStop(cell) {
  cell.closest("tbody").querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
  cell.tabIndex = 0;
}

function choose(cell) {
  chosen?.classList.remove("chosen");
  chosen = cell;
  panel.hidden = !cell;
  if (!cell) return;
  cell.classList.add("chosen");
  makeTabStop(cell);
  panel.lastElementChild.replaceChildren(...describe(cell));
  requestAnimationFrame(() => {
    const covered = cell.getBoundingClientRect().bottom > innerHeight - panel.offsetHeight - 24;
    panel.classList.toggle("above", covered);
  });
}

function closePanel() {
  if (panel.contains(document.activeElement)) chosen.focus({ preventScroll: true });
  choose(null);
}

const isShown = (cell) =>
  cell.matches(
    cell.closest(".sheet").querySelector(".only")?.checked ? "td:is(.variant, .misprint, .differs)" : "td[class]",
  );

function neighbour(cell, [down, right]) {
  const rows = cell.closest("tbody").rows;
  let [row, column] = [cell.parentElement.sectionRowIndex, cell.cellIndex];
  if (down) {
    // Rows of disagreements are sparse, so take the nearest cell of the next row that has one.
    while (rows[(row += down)]) {
      const distance = (other) => Math.abs(other.cellIndex - column);
      const shown = [...rows[row].cells].filter(isShown).sort((a, b) => distance(a) - distance(b));
      if (shown.length) return shown[0];
    }
    return null;
  }
  while ((cell = rows[row].cells[(column += right)])) if (isShown(cell)) return cell;
  return null;
}

function resetTabStop(section) {
  const first = [...section.querySelectorAll("td[class]")].find(isShown);
  if (first) makeTabStop(first);
}

function openTarget(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (target?.matches("details")) target.open = true;
}

for (const section of document.querySelectorAll(".sheet")) {
  sheets.set(section, JSON.parse(section.querySelector("script").textContent));
  section.querySelector(".hint").hidden = false;
  for (const cell of section.querySelectorAll("td[class]")) cell.tabIndex = -1;
  for (const type of ["focusin", "click"]) {
    section.addEventListener(type, ({ target }) => {
      const cell = target.closest("td[class]");
      if (cell) choose(cell);
    });
  }
  section.addEventListener("keydown", (event) => {
    if (!event.target.matches("td[class]")) return;
    if (event.key === "Enter") panel.querySelector("a, summary").focus();
    else if (event.key in STEPS) neighbour(event.target, STEPS[event.key])?.focus();
    else return;
    event.preventDefault();
  });
  section.querySelector(".only")?.addEventListener("change", () => {
    resetTabStop(section);
    choose(null);
  });
  resetTabStop(section);
}
panel.querySelector("button").addEventListener("click", closePanel);
addEventListener("keydown", ({ key }) => key === "Escape" && closePanel());
addEventListener("click", ({ target }) => {
  if (!target.matches('a[href^="#"]')) return;
  openTarget(target.hash);
  choose(null);
});
addEventListener("hashchange", () => openTarget(location.hash));
// By then the browser has restored the switches.
addEventListener("pageshow", () => [...sheets.keys()].forEach(resetTabStop));
openTarget(location.hash);
