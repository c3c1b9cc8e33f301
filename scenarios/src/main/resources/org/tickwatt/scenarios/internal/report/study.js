
// The report of a sweep or a tuning. The last axis is the batteries.
const { study, axes, points } = data;
const money = moneyUnit(study.currency);
const TITLES = {
  profit_usd: ["Profit", money, 0], lifetime_days: ["Days operated", "days", 1], mean_score: ["Mean score", "1 at best", 3],
  late_offers: ["Late offers", "hours", 1], curtailed_mwh: ["Curtailed energy", "MWh", 2], fade: ["Fade", "share of capacity", 4],
  frequency_rms_mhz: ["Frequency error", "mHz RMS", 2], npv_usd: ["Net present value", money, 0], full_cycles: ["Full cycles", "cycles", 1],
  irr: ["Rate of return", "a year", 3],
  frequency_min_mhz: ["Lowest frequency", "mHz from nominal", 1], frequency_max_mhz: ["Highest frequency", "mHz from nominal", 1],
  frequency_rocof_mhz_per_s: ["Fastest change of frequency", "mHz/s", 1], round_trip_efficiency: ["Round trip", "share of energy", 3],
};
// The units that a key's or a field's name gives away.
const UNITS = [[/[-_]mwh$/, "MWh"], [/[-_]mw$/, "MW"], [/(_usd|capital)$/, money], [/yearly-cost$/, money + " a year"], [/fade-price$/, money + " per % of fade"],
  [/(energy-price|throughput-cost)$/, money + "/MWh"], [/(-price|band-cost)$/, money + "/MW·h"], [/-c$/, "°C"], [/-mhz$/, "mHz"], [/-hz$/, "Hz"],
  [/-w-m2k$/, "W/m²K"], [/_days$/, "days"], [/[-_]hours$/, "hours"], [/_s$/, "s"], [/(count|samples|offer-steps|_offers|_periods)$/, "count"],
  [/(loss|soc|fade|efficiency|keep-free|level|rate|amplitude|offset)$/, "share"]];
const unitOf = name => (UNITS.find(([pattern]) => pattern.test(name)) || [null, "as set"])[1];
const titleOf = metric => TITLES[metric.column] || [metric.column, unitOf(metric.column), 3];
const varies = metric => new Set(metric.mean.filter(value => value != null)).size > 1;
const profit = data.metrics[0].mean;
// Without capital, costs or discounting, the net present value is only the profit again.
const echoes = metric => metric.column === "npv_usd" && metric.mean.every((value, i) => Math.abs(value - profit[i]) <= 1e-4 * Math.abs(profit[i]));
const metrics = data.metrics.filter(metric => (varies(metric) && !echoes(metric)) || (metric.column === "profit_usd" && metric.mean.some(value => value != null)));
const indices = points[0].map((value, i) => i);
const paired = metrics.filter(metric => study.kind === "sweep" && metric.difference.some(value => value));
const firstCase = axes.slice(0, -1).map(axis => axis.name + " = " + axis.labels[0]).join(", ");
const isNumeric = axis => axis.numbers.every(value => value != null);
const inOrder = axis => axis.labels.map((label, i) => i).sort((a, b) => (isNumeric(axis) ? axis.numbers[a] - axis.numbers[b] : 0));
const ranked = [...indices].sort((a, b) => profit[b] - profit[a]);

function plots(parent, along, across, held) {
  parent.replaceChildren();
  const axis = axes[along];
  const numeric = isNumeric(axis);
  const order = inOrder(axis);
  const place = new Map(order.map((value, k) => [value, k]));
  const shown = indices.filter(i => axes.every((other, a) => a === along || a === across || points[a][i] === held[a]));
  const labels = across < 0 ? [axes.at(-1).labels[0] || "all"] : axes[across].labels.slice(0, MAX_LINES);
  const plot = (metric, means, margins, words) => {
    const lines = labels.map(label => ({ label, values: order.map(() => null), margins: order.map(() => null) }));
    for (const i of shown) {
      const line = lines[across < 0 ? 0 : points[across][i]];
      if (!line) continue;
      line.values[place.get(points[along][i])] = means[i];
      line.margins[place.get(points[along][i])] = margins[i];
    }
    chart(parent, {
      title: titleOf(metric)[0], yLabel: titleOf(metric)[1], lines, dots: true, ...words,
      x: order.map((value, k) => (numeric ? axis.numbers[value] : k)),
      xNames: numeric ? null : axis.labels,
      xLabel: axis.name + (numeric ? " (" + (axis.seconds ? "s" : unitOf(axis.key)) + ")" : ""),
    });
  };
  for (const metric of metrics) {
    plot(metric, metric.mean, metric.margin);
    if (paired.includes(metric) && (metric.column.endsWith("_usd") || metric.column === "frequency_rms_mhz")) {
      plot(metric, metric.difference, metric.difference_margin, { title: titleOf(metric)[0] + " against the first case",
        note: "The difference from " + firstCase + (data.seeds > 1 ? ", paired by seed." : ".") });
      if (metric.column === "profit_usd") {
        plot(metric, metric.percent, metric.percent_margin, { title: "Profit against the first case, in percent", yLabel: "% of the first case's" });
      }
    }
  }
}

// Two keys against each other, with the rest held where the profit is greatest.
function heatMap(rows, columns) {
  add(page, "h2", axes[rows].name + " against " + axes[columns].name);
  const controls = add(page, "p");
  const holder = add(page, "div", null, "card scroll heat");
  const held = axes.map((axis, a) => points[a][ranked[0]]);
  let metric = metrics.find(({ column }) => column === "npv_usd") || metrics[0];
  const draw = () => {
    holder.replaceChildren();
    const cells = new Map(indices.filter(i => axes.every((axis, a) => a === rows || a === columns || points[a][i] === held[a]))
      .map(i => [points[rows][i] + " " + points[columns][i], metric.mean[i]]));
    const known = [...cells.values()].filter(value => value != null).sort((a, b) => a - b);
    const grid = add(holder, "table");
    const head = add(grid, "tr");
    add(head, "th", axes[rows].name + " ↓   " + axes[columns].name + " →", "text");
    inOrder(axes[columns]).forEach(c => (add(head, "th", axes[columns].labels[c]).style.textAlign = "center"));
    for (const r of inOrder(axes[rows])) {
      const line = add(grid, "tr");
      add(line, "th", axes[rows].labels[r], "text");
      for (const c of inOrder(axes[columns])) {
        const value = cells.get(r + " " + c);
        const share = value == null ? 0 : (value - known[0]) / (known.at(-1) - known[0] || 1);
        Object.assign(add(line, "td", fixed(value, titleOf(metric)[2])).style,
          { background: "hsl(202 70% " + (97 - 67 * share) + "%)", color: share > 0.6 ? "#fff" : "" });
      }
    }
  };
  choice(controls, "Darker is more:", metrics.map(heading), metrics.indexOf(metric), i => { metric = metrics[i]; draw(); });
  axes.forEach((axis, a) => {
    if (a !== rows && a !== columns && axis.labels.length > 1) choice(controls, axis.name + " at", axis.labels, held[a], i => { held[a] = i; draw(); });
  });
  draw();
}

function heading(metric) {
  return titleOf(metric)[0] + " (" + titleOf(metric)[1] + ")";
}

function section(along) {
  add(page, "h2", "Against " + axes[along].key);
  const others = axes.map((axis, a) => a).filter(a => a !== along && axes[a].labels.length > 1);
  const few = others.filter(a => axes[a].labels.length <= MAX_LINES);
  const held = axes.map((axis, a) => points[a][ranked[0]]);
  let across = few.length ? few.at(-1) : -1;
  const controls = add(page, "p");
  const grid = add(page, "div", null, "grid");
  const redraw = () => plots(grid, along, across, held);
  const layOut = () => {
    controls.replaceChildren();
    if (few.length > 1) choice(controls, "A line for each", few.map(a => axes[a].key), few.indexOf(across), i => { across = few[i]; layOut(); });
    else if (few.length) add(controls, "label", "A line for each " + axes[across].key + ".");
    for (const a of others.filter(other => other !== across)) {
      choice(controls, axes[a].key + " at", axes[a].labels, held[a], i => { held[a] = i; redraw(); });
    }
    redraw();
  };
  layOut();
}

add(page, "h1", study.kind === "tune" ? "Tickwatt tuning" : "Tickwatt sweep");
add(page, "p", plural(data.cases, "case") + ". " + (data.seeds > 1
  ? "Each point is the mean of up to " + data.seeds + " seeds, with its 95% confidence interval (Student's t). "
  : "Each point is a single run; sweep the seed as well to get confidence intervals. ")
  + (data.pooled ? "With this many batteries, points are means over all of them. " : "") + ZOOM_HINT);
if (study.best) {
  const forProfit = (study.best.field || "profit_usd") === "profit_usd";
  add(page, "p", (forProfit ? "The greatest profit found is " + fixed(study.best.profit_usd, 0) + " " + money
    : "The best " + study.best.field + " found is " + brief(study.best.amount)) + ", at " + study.keys[0] + " = " + study.best.value
    + ". It is fitted to this scenario's data, and may not carry over to other data.", "notice");
}
if (data.failed) add(page, "p", plural(data.failed, "case") + " failed.\n" + data.errors.join("\n"), "notice");
if (data.cut) add(page, "p", "Only the first " + fixed(indices.length, 0) + " points are shown; cases.csv has them all.", "notice");
if (indices.length) {
  const varied = axes.slice(0, -1).map((axis, a) => a);
  const wide = varied.filter(a => axes[a].labels.length > 1 && axes[a].labels.length <= 200);
  if (wide.length > 1 && metrics.length) heatMap(wide[0], wide[1]);
  (varied.length ? varied : [axes.length - 1]).forEach(section);
  add(page, "h2", indices.length > 200 ? "The 200 most profitable points" : "All points, by profit");
  const columns = metrics.map(metric => [heading(metric), titleOf(metric)[2], metric.mean]);
  if (paired[0]?.column === "profit_usd") {
    const margin = (unit, digits, values) => (data.seeds > 1 ? [["± (" + unit + ")", digits, values]] : []);
    const percent = paired[0].percent.some(value => value != null) ? [["In percent", 1, paired[0].percent], ...margin("%", 1, paired[0].percent_margin)] : [];
    columns.splice(1, 0, ["Against the first case (" + money + ")", 0, paired[0].difference], ...margin(money, 0, paired[0].difference_margin), ...percent);
  }
  table(page, axes.map(axis => [axis.name]).concat(columns),
    ranked.slice(0, 200).map(i => axes.map((axis, a) => axis.labels[points[a][i]]).concat(columns.map(([, , values]) => values[i]))));
}
