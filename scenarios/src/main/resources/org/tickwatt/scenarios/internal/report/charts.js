
// What both kinds of report share. Text from the user enters the page only as text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const page = document.querySelector("main");
// Okabe and Ito's palette, less the yellow; dashes tell the next seven apart.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000"];
const MAX_LINES = 14;
const ZOOM_HINT = "Drag across a chart to zoom, and double-click to zoom out. Click a legend entry to hide its line.";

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

function brief(value) {
  return value == null ? "" : (value === 0 ? 0 : value).toLocaleString("en-US", { maximumSignificantDigits: 5 });
}

// What stands for money in a heading or on an axis.
function moneyUnit(currency) {
  return !currency || currency === "USD" ? "$" : currency;
}

function plural(count, one, many) {
  return fixed(count, 0) + " " + (count === 1 ? one : many || one + "s");
}

function choice(parent, label, options, selected, onChange) {
  const select = add(add(parent, "label", label), "select");
  options.forEach(option => add(select, "option", option));
  select.selectedIndex = selected;
  select.onchange = () => onChange(select.selectedIndex);
}

// Columns are [heading, decimals]; a column without decimals is text, and its heading stays on one line. A click on a heading sorts.
function table(parent, columns, rows) {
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

function drawMargins(plot, lines) {
  const pen = plot.ctx;
  const cap = 4 * devicePixelRatio;
  pen.save();
  pen.beginPath();
  pen.rect(plot.bbox.left, plot.bbox.top, plot.bbox.width, plot.bbox.height);
  pen.clip();
  pen.setLineDash([]);
  lines.forEach((line, i) => {
    if (!line.margins || !plot.series[i + 1].show) return;
    pen.strokeStyle = COLOURS[i % COLOURS.length];
    pen.lineWidth = devicePixelRatio;
    pen.beginPath();
    line.margins.forEach((margin, k) => {
      if (!margin) return;
      const x = plot.valToPos(plot.data[0][k], "x", true);
      const [low, high] = [-margin, margin].map(offset => plot.valToPos(line.values[k] + offset, "y", true));
      for (const [x0, y0, x1, y1] of [[x, low, x, high], [x - cap, low, x + cap, low], [x - cap, high, x + cap, high]]) {
        pen.moveTo(x0, y0);
        pen.lineTo(x1, y1);
      }
    });
    pen.stroke();
  });
  pen.restore();
}

// The bars of one of several lines, which share each place on the axis.
function barsBeside(index, count) {
  const width = 0.8 / count;
  const across = value => ({ unit: 1, values: plot => plot.data[0].map(value) });
  return uPlot.paths.bars({ disp: { x0: across(x => x - 0.4 + index * width), size: across(() => width) } });
}

// A line is { label, values, margins?, right?, steps?, width? }; lines with no values are left out.
function chart(parent, { title, note, x, xLabel, xNames, yLabel, rightLabel, lines, dots, bars, sync, height = 250 }) {
  lines = lines.filter(line => line.values.some(value => value != null));
  if (!lines.length) return;
  const node = card(parent, title, note);
  const holder = add(node, "div");
  const ticks = (plot, values) => values.map(brief);
  const axisSize = (plot, values) => 22 + 7 * Math.max(2, ...(values || []).map(value => value.length));
  const grid = { stroke: "#e9edf2", width: 1 };
  const range = (plot, min, max) => {
    if (min == null) return [0, 1];
    if (bars) [min, max] = [Math.min(0, min), Math.max(0, max)];
    for (const line of lines) {
      (line.margins || []).forEach((margin, k) => {
        if (margin) [min, max] = [Math.min(min, line.values[k] - margin), Math.max(max, line.values[k] + margin)];
      });
    }
    const pad = Math.max(0.06 * (max - min), 0.002 * Math.abs(max)) || 1;
    return [min - pad, max + pad];
  };
  const padded = (plot, min, max) => {
    // uPlot has by now widened a lone value to a range of its own choice.
    if (x.length === 1) [min, max] = [x[0], x[0]];
    const pad = xNames || min === max ? 0.5 : 0.04 * (max - min);
    return [min - pad, max + pad];
  };
  const axes = [{ label: xLabel, labelSize: 18, size: 32, space: 70, grid, values: ticks }, { label: yLabel, labelSize: 18, grid, values: ticks, size: axisSize }];
  if (xNames) {
    // Names that do not fit side by side are slanted, or on a time axis thinned, so that each stays whole.
    const longest = Math.max(...xNames.map(name => name.length));
    const every = Math.ceil(xNames.length / (bars ? 8 : 30));
    axes[0].splits = () => x.filter((value, k) => k % every === 0);
    axes[0].values = (plot, splits) => splits.map(k => xNames[k]);
    if (!bars && longest * xNames.length > 64) {
      Object.assign(axes[0], { rotate: 35, size: 24 + 3.8 * longest });
      height += 3.8 * longest;
    }
  }
  if (lines.some(line => line.right)) {
    axes.push({ scale: "right", side: 1, label: rightLabel, labelSize: 18, grid: { show: false }, values: ticks, size: axisSize });
  }
  const plot = new uPlot({
    width: 300,
    height,
    scales: { x: dots || bars || x.length < 2 ? { time: false, range: padded } : { time: false }, y: { range }, right: { range } },
    cursor: sync ? { sync: { key: sync } } : {},
    axes,
    hooks: { draw: [drawn => drawMargins(drawn, lines)] },
    series: [{ label: xLabel, value: (plot, value) => (xNames && value != null ? xNames[value] : brief(value)) }].concat(
      lines.map((line, i) => ({
        label: line.label,
        scale: line.right ? "right" : "y",
        // A line on the right axis is context, and must not hide the main one.
        stroke: COLOURS[i % COLOURS.length] + (line.right && x.length > 500 ? "50" : ""),
        dash: i >= COLOURS.length ? [7, 4] : undefined,
        width: xNames ? 0.5 : line.width || 1.5,
        spanGaps: !!dots,
        fill: bars ? COLOURS[i % COLOURS.length] : undefined,
        paths: bars ? barsBeside(i, lines.length) : line.steps && x.length > 1 ? uPlot.paths.stepped({ align: -1 }) : undefined,
        points: { show: !bars && (!!dots || x.length < 2 || line.dots), size: dots ? 7 : 4, fill: COLOURS[i % COLOURS.length] },
        value: (plot, value, series, k) => brief(value) + (line.margins && line.margins[k] ? " ± " + brief(line.margins[k]) : ""),
      }))),
  }, [x].concat(lines.map(line => line.values)), holder);
  holder.querySelectorAll(".u-marker").forEach((marker, i, all) => {
    if (i - (all.length - lines.length) >= COLOURS.length) marker.style.borderStyle = "dashed";
  });
  holder.plot = plot;
  new ResizeObserver(() => {
    if (!holder.isConnected) plot.destroy();
    else if (holder.clientWidth !== plot.width) requestAnimationFrame(() => plot.setSize({ width: holder.clientWidth, height }));
  }).observe(holder);
}
