
// Charts, drawn by uPlot.
// Okabe and Ito's palette, less the yellow; dashes tell the next seven apart.
const COLOURS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000"];
const MAX_LINES = 14;
const ZOOM_HINT = "Drag across a chart to zoom, and double-click to zoom out. Click a legend entry to hide its line.";
// A line that moves by less than this share of its size would be drawn from the rounding of its five digits.
const FLAT = 3e-4;

const colourOf = line => COLOURS[line.place % COLOURS.length];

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
    pen.strokeStyle = colourOf(line);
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

// Each value holds until the next x. uPlot's own steps leave out the last one before a gap.
function stepsOf(plot, series, first, last) {
  const stroke = new Path2D();
  const [xs, values] = [plot.data[0], plot.data[series]];
  for (let k = first; k <= last && k + 1 < xs.length; k++) {
    if (values[k] == null) continue;
    const y = plot.valToPos(values[k], plot.series[series].scale, true);
    stroke[k > first && values[k - 1] != null ? "lineTo" : "moveTo"](plot.valToPos(xs[k], "x", true), y);
    stroke.lineTo(plot.valToPos(xs[k + 1], "x", true), y);
  }
  return { stroke };
}

// A mark is { at, until?, label }: a dashed line, and a shade for as long as it lasts.
function drawMarks(plot, marks) {
  const pen = plot.ctx;
  const { left, top, width, height } = plot.bbox;
  pen.save();
  pen.beginPath();
  pen.rect(left - 1, top, width + 2, height);
  pen.clip();
  Object.assign(pen, { strokeStyle: "#6b7686", lineWidth: devicePixelRatio, font: 11 * devicePixelRatio + "px system-ui", textAlign: "left", textBaseline: "top" });
  pen.setLineDash([4, 3]);
  let free = -Infinity;
  for (const mark of marks) {
    const x = plot.valToPos(mark.at, "x", true);
    pen.fillStyle = "#6b76861c";
    if (mark.until != null) pen.fillRect(x, top, plot.valToPos(mark.until, "x", true) - x, height);
    pen.beginPath();
    pen.moveTo(x, top);
    pen.lineTo(x, top + height);
    pen.stroke();
    if (x < free) continue;
    pen.fillStyle = "#1c2430";
    pen.fillText(mark.label, x + 3 * devicePixelRatio, top + 2);
    free = x + pen.measureText(mark.label).width + 4 * devicePixelRatio;
  }
  pen.restore();
}

// The lowest and the highest of a line's values.
function extent(values) {
  return values.reduce(([min, max], value) => (value == null ? [min, max] : [Math.min(min, value), Math.max(max, value)]), [Infinity, -Infinity]);
}

function isFlat({ values }) {
  const [min, max] = extent(values);
  return max - min <= FLAT * Math.abs(max);
}

// What does not move is said in a sentence below the charts.
function sayFlat(grid, title, unit, lines) {
  const level = line => brief(extent(line.values)[1]);
  const levels = new Set(lines.map(level));
  const words = levels.size === 1 ? level(lines[0]) : lines.map(line => level(line) + " for " + line.label).join(", ");
  grid.flat ??= grid.insertAdjacentElement("afterend", add(grid, "p", "The same throughout:", "flat"));
  grid.flat.append(" " + title + " (" + unit + "), " + words + ".");
}

// A line for values that each hold from one x until the next.
function held(label, values, more) {
  return { label, values: [...values, values.at(-1)], steps: true, ...more };
}

// A line for values that each belong to the end of such a span.
function atEnds(label, values, more) {
  return { label, values: [null, ...values], ...more };
}

// A line is { label, values, margins?, right?, steps?, width? }; lines with no values are left out.
function chart(parent, { title, note, x, xLabel, xNames, yLabel, rightLabel, lines, dots, bars, marks = [], zero, sync, height = 250 }) {
  // A line keeps its colour whichever others are left out.
  lines = lines.map((line, place) => ({ ...line, place })).filter(line => line.values.some(value => value != null));
  const main = lines.filter(line => !line.right);
  if (!main.length) return;
  const idle = main.every(line => line.values.every(value => !value));
  if (idle || (bars ? x.length * lines.length === 1 : lines.every(isFlat))) return sayFlat(parent, title, yLabel, main);
  const node = card(parent, title, note);
  const holder = add(node, "div");
  const ticks = (plot, values) => values.map(value => brief(value, 7));
  const axisSize = (plot, values) => 22 + 7 * Math.max(2, ...(values || []).map(value => value.length));
  const grid = { stroke: "#e9edf2", width: 1 };
  const range = (plot, min, max) => {
    if (min == null) return [0, 1];
    if (bars || zero) [min, max] = [Math.min(0, min), Math.max(0, max)];
    for (const line of lines) {
      (line.margins || []).forEach((margin, k) => {
        if (margin) [min, max] = [Math.min(min, line.values[k] - margin), Math.max(max, line.values[k] + margin)];
      });
    }
    const pad = 0.06 * (max - min) || FLAT * Math.abs(max) || 1;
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
    const every = Math.ceil(xNames.length / (bars ? Math.floor(64 / longest / 1.3) : 30));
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
    hooks: { draw: [drawn => drawMargins(drawn, lines), drawn => drawMarks(drawn, marks)] },
    series: [{ label: xLabel, value: (plot, value) => (xNames && value != null ? xNames[value] : brief(value)) }].concat(
      lines.map((line, i) => ({
        label: line.label,
        scale: line.right ? "right" : "y",
        // A line on the right axis is context, and must not hide the main one.
        stroke: colourOf(line) + (line.right && x.length > 500 ? "50" : ""),
        dash: line.place >= COLOURS.length ? [7, 4] : undefined,
        width: xNames ? 0.5 : line.width || 1.5,
        spanGaps: !!dots,
        fill: bars ? colourOf(line) : undefined,
        paths: bars ? barsBeside(i, lines.length) : line.steps ? stepsOf : undefined,
        points: { show: !bars && !!(dots || line.dots), size: dots ? 7 : 4, fill: colourOf(line) },
        value: (plot, value, series, k) => brief(value) + (line.margins && line.margins[k] ? " ± " + brief(line.margins[k]) : ""),
      }))),
  }, [x].concat(lines.map(line => line.values)), holder);
  holder.querySelectorAll(".u-marker").forEach((marker, i, all) => {
    if (lines[i - (all.length - lines.length)]?.place >= COLOURS.length) marker.style.borderStyle = "dashed";
  });
  holder.plot = plot;
  new ResizeObserver(() => {
    if (!holder.isConnected) plot.destroy();
    else if (holder.clientWidth !== plot.width) requestAnimationFrame(() => plot.setSize({ width: holder.clientWidth, height }));
  }).observe(holder);
}
