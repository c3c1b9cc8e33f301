
// The text and tables of every kind of report. Text from the user enters the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const page = document.querySelector("main");

function add(parent, tag, text, className) {
  const node = parent.appendChild(document.createElement(tag));
  if (text != null) node.textContent = text;
  if (className) node.className = className;
  return node;
}

function fixed(value, digits) {
  if (value == null || value === "") return "–";
  return Number(value).toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .replace(/^-(?=[0.]+$)/, "");
}

function brief(value, digits = 5) {
  return value == null ? "" : (value === 0 ? 0 : value).toLocaleString("en-US", { maximumSignificantDigits: digits });
}

// What stands for money in a heading or on an axis.
function moneyUnit(currency) {
  return !currency || currency === "USD" ? "$" : currency;
}

function plural(count, one, many) {
  return fixed(count, 0) + " " + (count === 1 ? one : many || one + "s");
}

// A length of the run, in the unit in which one would say it.
function spanOf(hours) {
  const [count, unit] = hours >= 8760 ? [hours / 8760, "year"] : hours >= 48 ? [hours / 24, "day"] : [hours, "hour"];
  return Number(count.toFixed(1)) + " " + unit + (count.toFixed(1) === "1.0" ? "" : "s");
}

function choice(parent, label, options, selected, onChange) {
  const select = add(add(parent, "label", label), "select");
  options.forEach(option => add(select, "option", option));
  select.selectedIndex = selected;
  select.onchange = () => onChange(select.selectedIndex);
}

// Columns are [heading, decimals]; a column without decimals is text, and its heading stays on one line. A click on a heading sorts.
// A column marked IF_ANY is left out if it is empty or zero throughout.
const IF_ANY = true;
function table(parent, allColumns, allRows) {
  const shown = allColumns.map((column, c) => c).filter(c => !allColumns[c][2] || allRows.some(row => row[c]));
  const columns = shown.map(c => allColumns[c]);
  const rows = allRows.map(row => shown.map(c => row[c]));
  const node = add(add(parent, "div", null, "card scroll"), "table");
  const head = add(add(node, "thead"), "tr");
  const body = add(node, "tbody");
  const kind = i => (columns[i][1] == null ? "text" : null);
  const fill = () => {
    body.replaceChildren();
    for (const row of rows) {
      const line = add(body, "tr");
      row.forEach((cell, i) => add(line, "td", kind(i) ? cell : fixed(cell, columns[i][1]), kind(i)));
    }
  };
  columns.forEach(([heading], i) => {
    let direction = kind(i) ? -1 : 1;
    add(head, "th", heading, kind(i) && "text key").onclick = () => {
      direction = -direction;
      rows.sort((a, b) => direction * (kind(i) ? a[i].localeCompare(b[i], "en", { numeric: true }) : a[i] - b[i]));
      fill();
    };
  });
  fill();
}

function card(parent, title, note) {
  const node = add(parent, "div", null, "card");
  add(node, "h3", title);
  if (note) add(node, "p", note);
  return node;
}

function draw(parent, tag, attributes, text) {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
  if (text != null) shape.textContent = text;
  return shape;
}

// The first few lines stand open, and a click shows the rest.
function list(parent, tag, lines, open = 8) {
  const fill = (holder, from, until) => {
    const node = add(holder, tag);
    node.start = from + 1;
    lines.slice(from, until).forEach(line => add(node, "li", line));
  };
  fill(parent, 0, open);
  if (lines.length > open) {
    const rest = add(parent, "details");
    add(rest, "summary", fixed(lines.length - open, 0) + " more");
    fill(rest, open);
  }
}

// Every report opens with these. The file is the one that keeps the warnings.
function opening(assumptions, note, file) {
  const { lines, more, stored } = data.warnings;
  if (lines.length) {
    const node = add(page, "section", null, "notice warnings");
    add(node, "strong", plural(lines.length + more, "warning"));
    list(node, "ul", more ? [...lines, "and " + fixed(more, 0) + " more, in " + file] : lines);
  }
  const node = add(page, "section", null, "card assumptions");
  add(node, "strong", "What it assumes");
  if (note) add(node, "p", note);
  const topics = add(node, "dl");
  for (const topic of assumptions) {
    add(topics, "dt", topic.name);
    const words = add(topics, "dd");
    topic.lines.forEach(line => add(words, "div", line));
  }
  if (!assumptions.length) add(node, "p", "That is not known, since the folder has no scenario that can be read.");
  if (!lines.length) add(node, "p", stored ? "There were no warnings." : "These results were stored without their warnings; run them again to see any.");
}
