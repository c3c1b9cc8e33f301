
// The report of an explanation: what each cause costs against the ideal run.
const { study, all, batteries } = data;
const money = moneyUnit(study.currency);

// From the ideal run, by a step for each cause, to the scenario as written. The steps are [name, change].
function waterfall(parent, { title, unit, digits, ideal, steps, worseIs }) {
  const sorted = [...steps].sort((a, b) => worseIs * (b[1] - a[1]));
  const levels = sorted.reduce((sums, [, change]) => [...sums, sums.at(-1) + change], [ideal]);
  const [low, high] = extent(levels);
  if (high - low < 0.5 * 10 ** -digits) return add(parent, "p", title + ": no cause moves it from " + fixed(ideal, digits) + " " + unit + ".", "flat");
  // Small steps would vanish beside whole bars.
  const cut = low > 4 * (high - low) || high < -4 * (high - low);
  const base = !cut ? 0 : low > 0 ? low - (high - low) : high + (high - low);
  const [min, max] = extent([base, low, high]);
  const rows = [{ name: "Ideal run", from: base, to: ideal },
    ...sorted.map(([name, change], i) => ({ name, from: levels[i], to: levels[i + 1], change })),
    { name: "As written", from: base, to: levels.at(-1) }];
  const node = card(parent, title + " (" + unit + ")", cut ? "The first and last bars are cut short, and begin at " + fixed(base, digits) + "." : null);
  const svg = draw(node, "svg", { viewBox: "0 0 1100 " + (30 * rows.length + 6), role: "img", "aria-label": "Waterfall: " + title, class: "waterfall" });
  const x = value => 310 + (670 * (value - min)) / (max - min);
  rows.forEach((row, i) => {
    const y = 4 + 30 * i;
    const whole = row.change == null;
    const weight = whole ? "bold" : "normal";
    const name = draw(svg, "text", { x: 300, y: y + 15, "text-anchor": "end" }, row.name.length > 48 ? "…" + row.name.slice(-47) : row.name);
    name.style.fontWeight = weight;
    draw(svg, "rect", { x: Math.min(x(row.from), x(row.to)), y, width: Math.max(1, Math.abs(x(row.to) - x(row.from))), height: 22,
      fill: COLOURS[whole ? 0 : worseIs * row.change > 0 ? 3 : 2] });
    if (i < rows.length - 1) draw(svg, "line", { x1: x(row.to), x2: x(row.to), y1: y + 22, y2: y + 30, stroke: "#1c2430" });
    const amount = whole ? fixed(row.to, digits) : (row.change > 0 ? "+" : "") + fixed(row.change, digits);
    draw(svg, "text", { x: Math.max(x(row.from), x(row.to)) + 8, y: y + 15 }, amount).style.fontWeight = weight;
  });
}

function waterfalls(parent, battery) {
  parent.replaceChildren();
  const steps = change => study.keys.map((name, i) => [name, change(battery.shares[i])]);
  waterfall(parent, { title: "Profit", unit: money, digits: 2, ideal: battery.ideal_usd, steps: steps(share => -share.loss_usd), worseIs: -1 });
  waterfall(parent, { title: battery === all && batteries.length > 1 ? "Mean fade" : "Fade", unit: "% of capacity", digits: 4,
    ideal: 100 * battery.ideal_fade, steps: steps(share => 100 * share.fade), worseIs: 1 });
}

add(page, "h1", "Tickwatt: where the profit went");
if (study.keys.length) {
  add(page, "p", "The scenario was run " + plural(2 ** study.keys.length, "time") + (study.hours ? " for " + spanOf(study.hours.most) : "")
    + ", with each mix of its causes removed. A cause's share is the mean of what it costs, over all orders in which the causes could"
    + " come. The shares add up to the loss against the ideal run, and a loss below zero is a gain.");
} else {
  add(page, "p", "Nothing in this scenario is impaired, so it is the ideal run.", "notice");
}
opening(data.premises.scenario.assumptions, null, "study.json");
if (study.keys.length) {
  add(page, "h2", "By cause");
  const controls = add(page, "p");
  const holder = add(page, "div");
  const choices = [all, ...batteries];
  if (batteries.length > 1) choice(controls, "Battery", ["all together", ...batteries.map(battery => battery.name)], 0, i => waterfalls(holder, choices[i]));
  waterfalls(holder, all);
}

add(page, "h2", "Losses by battery, in " + money);
if (data.battery_count > batteries.length) {
  add(page, "p", "The first " + batteries.length + " of " + fixed(data.battery_count, 0) + "; causes.csv has them all.");
}
table(page, [["Battery"], ["Ideal profit", 2], ["Profit", 2], ...study.keys.map(name => [name, 2])],
  batteries.map(battery => [battery.name, battery.ideal_usd, battery.profit_usd, ...battery.shares.map(share => share.loss_usd)]));
