
// The report of a sweep or a tuning. The last axis is the batteries.
const { study, axes, points } = data;
const money = moneyUnit(study.currency);
const ran = study.hours ? (study.hours.least < study.hours.most ? spanOf(study.hours.least) + " to " : "") + spanOf(study.hours.most) : "the hours run";
const TITLES = {
  profit_usd: ["Profit", money, 0], lifetime_days: ["Days operated", "days", 1], mean_score: ["Mean score", "1 at best", 3],
  late_offers: ["Late offers", "hours", 1], curtailed_mwh: ["Curtailed energy", "MWh", 2], fade: ["Fade", "share of capacity", 4],
  frequency_rms_mhz: ["Frequency error", "mHz RMS", 2], npv_usd: ["Net present value over " + ran, money, 0], full_cycles: ["Full cycles", "cycles", 1],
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
const LESS_IS_BETTER = ["frequency_rms_mhz", "frequency_max_mhz", "frequency_rocof_mhz_per_s", "late_offers", "curtailed_mwh", "fade"];
const ofGrid = metric => metric.column.startsWith("frequency_");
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
const keys = axes.slice(0, -1).map((axis, a) => a);

// By how much of its size a key moves a result at most, with the other keys and the battery held.
function movement(metric, key) {
  const extents = new Map();
  for (const i of indices) {
    const others = axes.map((axis, a) => (a === key ? "" : points[a][i])).join();
    if (metric.mean[i] != null) extents.set(others, extent([...(extents.get(others) || []), metric.mean[i]]));
  }
  return [...extents.values()].reduce((most, [min, max]) => Math.max(most, (max - min) / Math.max(-min, max) || 0), 0);
}

// The result that the page opens on: a tuning's objective, or else the one that most keys move. The grid and the money come first.
function leading() {
  const named = columns => columns.flatMap(column => metrics.filter(metric => metric.column === column));
  const tripped = data.premises.scenario.events.some(event => event.trip);
  const nadirFirst = ["frequency_min_mhz", "frequency_max_mhz"].map(column => data.metrics.find(metric => metric.column === column))
    .sort((a, b) => Math.abs(b.mean[0]) - Math.abs(a.mean[0]))[0].column;
  const headlines = named([...(tripped ? [nadirFirst] : []), "frequency_rms_mhz", "npv_usd", "profit_usd"]);
  const mostMoved = (candidates, least) => candidates.map(metric => [metric, keys.filter(key => metric.moves[key] > least).length])
    .filter(([, count]) => count).sort((a, b) => b[1] - a[1])[0]?.[0];
  return named([study.best?.field])[0] || mostMoved(headlines, 0.01) || mostMoved(headlines, 0.001) || mostMoved(metrics, 0.01)
    || mostMoved(metrics, 0) || metrics[0];
}

metrics.forEach(metric => (metric.moves = keys.map(key => movement(metric, key))));
const lead = leading();
// Its kin follow it.
metrics.sort((a, b) => (b === lead) - (a === lead) || (ofGrid(b) === ofGrid(lead)) - (ofGrid(a) === ofGrid(lead)));
const merit = i => (lead?.mean[i] == null ? -Number.MAX_VALUE : LESS_IS_BETTER.includes(lead.column) ? -lead.mean[i] : lead.mean[i]);
const ranked = [...indices].sort((a, b) => merit(b) - merit(a));

function plots(holder, along, across, chosen) {
  holder.replaceChildren();
  const parent = add(holder, "div", null, "grid");
  const axis = axes[along];
  const numeric = isNumeric(axis);
  const order = inOrder(axis);
  const place = new Map(order.map((value, k) => [value, k]));
  const shown = indices.filter(i => axes.every((other, a) => a === along || a === across || points[a][i] === chosen[a]));
  const labels = across < 0 ? [axes.at(-1).labels[0] || "all"] : axes[across].labels.slice(0, MAX_LINES)
    .map(label => (across < axes.length - 1 && isNumeric(axes[across]) ? axes[across].name + " = " + label : label));
  const plot = (metric, means, margins, words) => {
    const lines = labels.map(label => ({ label, values: order.map(() => null), margins: order.map(() => null) }));
    for (const i of shown) {
      const line = lines[across < 0 ? 0 : points[across][i]];
      if (!line) continue;
      line.values[place.get(points[along][i])] = means[i];
      line.margins[place.get(points[along][i])] = margins[i];
    }
    // Every battery of a case has the same grid.
    const ofAll = ofGrid(metric) && (across < 0 || across === axes.length - 1);
    chart(parent, {
      title: titleOf(metric)[0], yLabel: titleOf(metric)[1], lines: ofAll ? [{ ...lines[0], label: "the ISO's area" }] : lines, dots: true, ...words,
      x: order.map((value, k) => (numeric ? axis.numbers[value] : k)),
      xNames: numeric ? null : axis.labels,
      xLabel: axis.name + (numeric ? " (" + (axis.seconds ? "s" : unitOf(axis.key)) + ")" : ""),
    });
  };
  for (const metric of metrics) {
    plot(metric, metric.mean, metric.margin);
    // With one seed, the difference would be the same curve again.
    if (data.seeds > 1 && metric.moves[along] && paired.includes(metric) && (metric.column.endsWith("_usd") || metric.column === "frequency_rms_mhz")) {
      plot(metric, metric.difference, metric.difference_margin, { title: titleOf(metric)[0] + " against the first case",
        note: "The difference from " + firstCase + ", paired by seed." });
      if (metric.column === "profit_usd") {
        plot(metric, metric.percent, metric.percent_margin, { title: "Profit against the first case, in percent", yLabel: "% of the first case's" });
      }
    }
  }
}

// Two keys against each other, with the rest held at the best point.
function heatMap(rows, columns) {
  add(page, "h2", axes[rows].name + " against " + axes[columns].name);
  const controls = add(page, "p");
  const holder = add(page, "div", null, "card scroll heat");
  const chosen = axes.map((axis, a) => points[a][ranked[0]]);
  let metric = lead;
  const fill = () => {
    holder.replaceChildren();
    const cells = new Map(indices.filter(i => axes.every((axis, a) => a === rows || a === columns || points[a][i] === chosen[a]))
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
  choice(controls, "Darker is more:", metrics.map(heading), metrics.indexOf(metric), i => { metric = metrics[i]; fill(); });
  axes.forEach((axis, a) => {
    if (a !== rows && a !== columns && axis.labels.length > 1) choice(controls, axis.name + " at", axis.labels, chosen[a], i => { chosen[a] = i; fill(); });
  });
  fill();
}

function heading(metric) {
  return titleOf(metric)[0] + " (" + titleOf(metric)[1] + ")";
}

function section(along) {
  add(page, "h2", "Against " + axes[along].key);
  const others = axes.map((axis, a) => a).filter(a => a !== along && axes[a].labels.length > 1);
  const few = others.filter(a => axes[a].labels.length <= MAX_LINES);
  const chosen = axes.map((axis, a) => points[a][ranked[0]]);
  // Lines of a result of the grid differ by a key, and not by the battery.
  let across = few.findLast(a => !ofGrid(lead) || a < axes.length - 1) ?? few.at(-1) ?? -1;
  const controls = add(page, "p");
  const holder = add(page, "div");
  const redraw = () => plots(holder, along, across, chosen);
  const layOut = () => {
    controls.replaceChildren();
    if (few.length > 1) choice(controls, "A line for each", few.map(a => axes[a].key), few.indexOf(across), i => { across = few[i]; layOut(); });
    else if (few.length) add(controls, "label", "A line for each " + axes[across].key + ".");
    for (const a of others.filter(other => other !== across)) {
      choice(controls, axes[a].key + " at", axes[a].labels, chosen[a], i => { chosen[a] = i; redraw(); });
    }
    redraw();
  };
  layOut();
}

function headline() {
  const [title, unit, digits] = titleOf(lead);
  const [min, max] = extent(lead.mean);
  const movers = keys.filter(key => lead.moves[key]).map(key => axes[key].name);
  add(page, "h2", title);
  add(page, "p", (min < max ? "From " + fixed(min, digits) + " to " : "") + fixed(max, digits) + " (" + unit + ")."
    + (movers.length ? " It moves with " + movers.join(" and ") + "." : keys.length ? " No key moves it." : "")
    + (metrics.some(metric => metric.column === "npv_usd") ? " A net present value counts all the capital, and the cash of " + ran + " alone." : ""));
}

function allPoints() {
  add(page, "h2", (indices.length > 200 ? "The 200 best points" : "All points") + ", by " + titleOf(lead)[0].toLowerCase());
  const margin = (unit, digits, values) => (data.seeds > 1 ? [["± (" + unit + ")", digits, values]] : []);
  const columns = metrics.flatMap(metric => {
    const own = [heading(metric), titleOf(metric)[2], metric.mean];
    if (metric.column !== "profit_usd" || !paired.includes(metric)) return [own, ...(metric === lead ? margin(...titleOf(metric).slice(1), metric.margin) : [])];
    const percent = metric.percent.some(value => value != null) ? [["In percent", 1, metric.percent], ...margin("%", 1, metric.percent_margin)] : [];
    return [own, ["Against the first case (" + money + ")", 0, metric.difference], ...margin(money, 0, metric.difference_margin), ...percent];
  });
  table(page, [...axes.map(axis => [axis.name]), ...columns.map(([title, digits]) => [title, digits])],
    ranked.slice(0, 200).map(i => axes.map((axis, a) => axis.labels[points[a][i]]).concat(columns.map(([, , values]) => values[i]))));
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
opening(data.premises.scenario.assumptions, "As in case " + data.premises.index + ". The others differ in " + study.keys.join(", ") + ".", "study.json");
if (lead) {
  headline();
  const byMovement = [...keys].sort((a, b) => lead.moves[b] - lead.moves[a]);
  const moving = byMovement.filter(a => lead.moves[a] > FLAT && axes[a].labels.length <= 200);
  if (moving.length > 1) heatMap(...moving.slice(0, 2).sort((a, b) => a - b));
  (keys.length ? byMovement : [axes.length - 1]).filter(a => axes[a].labels.length > 1).forEach(section);
  allPoints();
}
