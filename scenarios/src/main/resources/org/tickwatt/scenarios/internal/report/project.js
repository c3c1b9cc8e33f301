
// The part of a run's report that values a battery as a project.
function isProject(name) {
  return resources.find(battery => battery.name === name)?.detail?.project?.years.some(year => year.cash_usd != null);
}

function projects() {
  const shown = resources.filter(battery => isProject(battery.name));
  if (!shown.length && !tables.appraisals.length) return;
  const ran = spanOf(summary.hours);
  add(page, "h2", tables.appraisals.length ? "As a project" : "Year by year");
  if (tables.appraisals.length) {
    add(page, "p", "The net present value covers the " + ran + (summary.hours === 1 ? " that was" : " that were") + " run, and no more: all the capital is counted,"
      + " but no later cash, and nothing for what is left." + (summary.hours < 8760 ? " To value the project, set duration to its life." : ""));
    table(page, [["Battery"], ["Net present value over " + ran + " (" + money + ")", 0], ["Payback (days)", 0], ["Rate of return (% a year)", 1]], tables.appraisals);
  }
  if (!shown.length) return;
  const controls = add(page, "p");
  const panel = add(page, "div");
  if (shown.length > 1) choice(controls, "The years of", shown.map(battery => battery.name), 0, i => years(panel, shown[i]));
  years(panel, shown[0]);
}

function years(parent, battery) {
  parent.replaceChildren();
  const { years, power_mw: powerMw } = battery.detail.project;
  const byYear = { x: years.map((year, k) => k), xNames: years.map((year, k) => String(k + 1)), xLabel: "Year of the run", bars: true };
  const streams = [...new Set(years.flatMap(year => Object.keys(year.revenue_usd)))].map(name => [name, year => (Object.hasOwn(year.revenue_usd, name) ? year.revenue_usd[name] : 0)])
    .concat([["energy, net", year => year.energy_usd]]);
  const rates = !powerMw ? [] : streams.map(([label, usd]) =>
    ({ label, values: years.map(year => (year.hours ? (usd(year) * 8760) / year.hours / (1000 * powerMw) : null)) }));
  const part = years.findLast(year => year.hours && year.hours < 8760);
  const [scale, unit] = years.some(year => Math.abs(year.cash_usd) >= 1e6) ? [1e6, "million " + money] : [1, money];
  let sum = 0;

  const grid = add(parent, "div", null, "grid");
  if (years.length > 1) {
    chart(grid, { ...byYear, title: "Yearly cash", yLabel: unit, note: "Revenue less energy, the yearly cost and capital; not discounted.",
      lines: [{ label: "cash", values: years.map(year => year.cash_usd / scale) }] });
    chart(grid, { x: [0, ...years.map((year, k) => Math.min(k + 1, summary.hours / 8760))], xLabel: "Years from the start", title: "Cumulative cash", yLabel: unit,
      note: "The same, summed to the end of each year.", zero: true, dots: true, lines: [atEnds("cash", years.map(year => (sum += year.cash_usd / scale)))] });
  }
  const crowded = years.length * rates.length > 40;
  chart(grid, { ...byYear, ...(crowded && { x: years.map((year, k) => k + 1), xNames: null, bars: false, dots: true, zero: true }),
    title: "Revenue per kW and year, by service", yLabel: money + "/kW a year", lines: rates,
    note: "On " + brief(powerMw) + " MW." + (part ? " A part of a year, such as " + spanOf(part.hours) + " here, is scaled to a whole one." : "") });
  const members = batteries.filter(member => member.member_of === battery.name);
  chart(grid, { ...overRun, title: "Capacity over the life", yLabel: "% of new",
    lines: [battery, ...(members.length < COLOURS.length ? members : [])].map(own => atEnds(own.name, own.capacity)) });
  table(parent, [["Year", 0], ["Days", 0], ["Cash (" + money + ")", 0], ...rates.map(rate => [rate.label + " (" + money + "/kW a year)", 2]),
    ["Full cycles", 1, IF_ANY], ["Capacity at its end (%)", 2]],
  years.map((year, k) => [k + 1, year.hours / 24, year.cash_usd, ...rates.map(rate => rate.values[k]), year.full_cycles, 100 * (1 - year.fade)]));
}
