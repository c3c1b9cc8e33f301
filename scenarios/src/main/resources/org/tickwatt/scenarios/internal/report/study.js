
// The report of a sweep or a tuning. The last axis is the batteries.
const { study, axes, points } = data;
const TITLES = {
  profit_usd: ["Profit", "$", 0], lifetime_days: ["Days operated", "days", 1], mean_score: ["Mean score", "0 to 1", 3],
  late_offers: ["Late offers", "hours", 1], curtailed_mwh: ["Curtailed energy", "MWh", 2], fade: ["Fade", "share of capacity", 4],
  frequency_rms_mhz: ["Frequency error", "mHz RMS", 2],
};
const varies = metric => new Set(metric.mean.filter(value => value != null)).size > 1;
const metrics = data.metrics.filter(metric => varies(metric) || (metric.column === "profit_usd" && metric.mean.some(value => value != null)));
const indices = points[0].map((value, i) => i);
const profit = data.metrics[0].mean;
const ranked = [...indices].sort((a, b) => profit[b] - profit[a]);

function plots(parent, along, across, held) {
  parent.replaceChildren();
  const axis = axes[along];
  const numeric = axis.numbers.every(value => value != null);
  const order = axis.labels.map((label, i) => i).sort((a, b) => (numeric ? axis.numbers[a] - axis.numbers[b] : 0));
  const place = new Map(order.map((value, k) => [value, k]));
  const shown = indices.filter(i => axes.every((other, a) => a === along || a === across || points[a][i] === held[a]));
  const labels = across < 0 ? [axes.at(-1).labels[0] || "all"] : axes[across].labels.slice(0, MAX_LINES);
  for (const metric of metrics) {
    const lines = labels.map(label => ({ label, values: order.map(() => null), margins: order.map(() => null) }));
    for (const i of shown) {
      const line = lines[across < 0 ? 0 : points[across][i]];
      if (!line) continue;
      line.values[place.get(points[along][i])] = metric.mean[i];
      line.margins[place.get(points[along][i])] = metric.margin[i];
    }
    const [title, yLabel] = TITLES[metric.column];
    chart(parent, {
      title, yLabel, lines, dots: true,
      x: order.map((value, k) => (numeric ? axis.numbers[value] : k)),
      xNames: numeric ? null : axis.labels,
      xLabel: axis.key.split(".").slice(-2).join(".") + (axis.seconds && numeric ? " (s)" : ""),
    });
  }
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
  add(page, "p", "The greatest profit found is $" + fixed(study.best.profit_usd, 0) + ", at " + study.keys[0] + " = " + study.best.value
    + ". It is fitted to this scenario's data, and may not carry over to other data.", "notice");
}
if (data.failed) add(page, "p", plural(data.failed, "case") + " failed.\n" + data.errors.join("\n"), "notice");
if (data.cut) add(page, "p", "Only the first " + fixed(indices.length, 0) + " points are shown; cases.csv has them all.", "notice");
if (indices.length) {
  const varied = axes.slice(0, -1).map((axis, a) => a);
  (varied.length ? varied : [axes.length - 1]).forEach(section);
  add(page, "h2", indices.length > 200 ? "The 200 most profitable points" : "All points, by profit");
  const columns = metrics.map(({ column }) => [TITLES[column][0] + " (" + TITLES[column][1] + ")", TITLES[column][2]]);
  table(page, axes.map(axis => [axis.key]).concat(columns),
    ranked.slice(0, 200).map(i => axes.map((axis, a) => axis.labels[points[a][i]]).concat(metrics.map(metric => metric.mean[i]))));
}
