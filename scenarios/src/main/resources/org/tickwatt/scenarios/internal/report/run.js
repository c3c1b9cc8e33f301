
// The report of one run. Every axis of time counts from the start, so hour 0 runs from 0 to 1, as in hours.csv.
const { summary, market, batteries, tables, premises } = data;
const money = moneyUnit(summary.currency);
const resources = batteries.filter(battery => battery.member_of == null);
const events = premises.events.filter(event => event.at_s < 3600 * summary.hours);
const [unitHours, unitName] = summary.hours > 2 * 8760 ? [8760, "Years"] : summary.hours > 96 ? [24, "Days"] : [1, "Hours"];
const binEnds = market.clearing.map((value, bin) => Math.min(summary.hours, (bin + 1) * data.bin_hours) / unitHours);
const overRun = { x: [0, ...binEnds], xLabel: unitName + " from the start", sync: "run", marks: marksFrom(0, 3600 * unitHours) };

// The scripted events, on an axis that begins at this second and has units of so many.
function marksFrom(startS, unitS) {
  return events.map((event, i) =>
    ({ at: (event.at_s - startS) / unitS, until: event.until_s == null ? null : (event.until_s - startS) / unitS, label: String(i + 1) }));
}

function overHour(hour) {
  return { x: Array.from({ length: 3600 / summary.step_s }, (value, step) => (step * summary.step_s) / 60),
    xLabel: "Minutes into hour " + hour, marks: marksFrom(3600 * hour, 60) };
}

// A line for each battery, or the spread of many. One that has retired stays in a spread of states at its last value.
function linesOf(some, seriesOf, line) {
  if (some.length <= MAX_LINES) return some.map(battery => line(battery.name, seriesOf(battery)));
  const last = some.map(() => null);
  const sorted = binEnds.map((end, bin) => {
    some.forEach((battery, i) => (last[i] = seriesOf(battery)[bin] ?? (line === atEnds ? last[i] : null)));
    return last.filter(value => value != null).sort((a, b) => a - b);
  });
  return [["highest", 1], ["median", 0.5], ["lowest", 0]].map(([label, share]) =>
    line(label, sorted.map(values => values[Math.round(share * (values.length - 1))] ?? null)));
}

function overview() {
  add(page, "h1", "Tickwatt report");
  add(page, "p", (tables.member_count ? plural(tables.resource_count, "resource") + " in the market, with " + plural(tables.member_count, "member")
    : plural(tables.resource_count, "battery", "batteries"))
    + ", for " + spanOf(summary.hours) + " from " + summary.start.replace("T", " ").replace(":00Z", " UTC") + ". Hours count from 0, as in hours.csv.");
  if (summary.error) add(page, "p", "This run did not finish. " + summary.error, "notice");
  opening(premises.assumptions, null, "summary.json");
  scriptedEvents();
  if (!resources.length) return;
  add(page, "h2", "Results");
  table(page, [["Battery"], ["State"], ["Days", 1], ["Revenue (" + money + ")", 0], ["Cost (" + money + ")", 0], ["Profit (" + money + ")", 0], ["Band (MW·h)", 0],
    ["Bought (MWh)", 1], ["Fade (%)", 2], ["Mean score", 3], ["Curtailed (MWh)", 2], ["Late offers", 0], ["Periods without backing", 0, IF_ANY]], tables.results);
  if (tables.products.some(row => row.slice(1).some(cell => cell))) {
    table(page, [["Battery"], ...["Capability", "of which up", "of which down", "Performance", "Energy sold"].map(name => [name + " (" + money + ")", 0, IF_ANY]),
      ...["Charged (MWh)", "Discharged (MWh)", "Sold (MWh)", "Full cycles", "Round trip (%)"].map(name => [name, 1, IF_ANY])], tables.products);
  }
  if (resources.length < tables.resource_count) {
    add(page, "p", "The tables list the first " + fixed(tables.results.length, 0) + " batteries and the charts cover the first "
      + fixed(resources.length, 0) + "; summary.json and hours.csv have them all.");
  }
  if (data.services.names.length) {
    add(page, "h2", "Revenue by service");
    table(page, [["Battery"], ...[...data.services.names, "Energy, net"].map(name => [name + " (" + money + ")", 0])], data.services.rows);
  }
}

function scriptedEvents() {
  if (!events.length) return;
  const time = seconds => (seconds >= 96 * 3600 && seconds % 86400 === 0 ? brief(seconds / 86400) + " d"
    : seconds % 3600 === 0 ? brief(seconds / 3600, 7) + " h" : seconds % 60 === 0 ? brief(seconds / 60, 9) + " min" : brief(seconds, 12) + " s");
  const node = add(page, "section", null, "card events");
  add(node, "strong", "Scripted events, marked in the charts by their numbers");
  list(node, "ol", events.map(event => (event.until_s == null ? "At " : "From ") + time(event.at_s)
    + (event.until_s == null ? "" : " until " + time(event.until_s)) + ": " + event.what));
}

function shortfall() {
  const short = resources.filter(battery => battery.shortfall);
  if (!short.length) return;
  add(page, "h2", "Awards without backing");
  add(page, "p", "What a battery lacked to back its award, in the worst period of each " + (data.bin_hours > 1 ? data.bin_hours + " hours" : "hour")
    + ". The rule shortfall, above, says what that costs.");
  const grid = add(page, "div", null, "grid");
  chart(grid, { ...overRun, title: "Shortfall of energy", yLabel: "MWh", zero: true, lines: linesOf(short, battery => battery.shortfall.hold, held) });
  chart(grid, { ...overRun, title: "Shortfall of power", yLabel: "MW", zero: true, lines: linesOf(short, battery => battery.shortfall.power, held) });
}

function life(parent, some) {
  const grid = add(parent, "div", null, "grid narrow");
  const lines = series => linesOf(some, battery => battery[series], atEnds);
  if (some[0].member_of == null) {
    chart(grid, { ...overRun, title: "Cumulative profit", yLabel: money, lines: lines("profit").map(line => ({ ...line, values: [0, ...line.values.slice(1)] })) });
  }
  if (some.length > 1 || !isProject(some[0].name)) chart(grid, { ...overRun, title: "Capacity", yLabel: "% of new", lines: lines("capacity") });
  if (some.some(battery => battery.film.some(nm => nm))) chart(grid, { ...overRun, title: "SEI film thickness", yLabel: "nm", lines: lines("film") });
}

function auction() {
  if (market.requirement.every(value => value == null)) return;
  add(page, "h2", "Auction");
  const grid = add(page, "div", null, "grid");
  chart(grid, { ...overRun, title: "Price", yLabel: money + "/MW·h", lines: [
    held("clearing price", market.clearing, { width: 2.5 }), held("rest of the market (the cap)", market.recorded)] });
  chart(grid, { ...overRun, title: "Volume", yLabel: "MW", lines: [
    held("awarded to the fleet", market.awarded, { width: 2.5 }), held("offered", market.offered), held("requirement", market.requirement)] });
}

// One month is the table again, and beyond three years the project's years tell more.
function months(parent, rows) {
  if (rows.length < 2 || rows.length > 37) return;
  const byMonth = { x: rows.map((month, k) => k), xNames: rows.map(month => month.name), xLabel: "Month, " + summary.zone, yLabel: money, bars: true };
  const earning = lines => lines.filter(line => line.values.some(usd => Math.abs(usd) >= 0.005));
  chart(parent, { ...byMonth, title: "Revenue by month", lines: earning(["capability", "performance", "energy sold", "energy bought"]
    .map((label, i) => ({ label, values: rows.map(month => (i === 3 ? -1 : 1) * month.usd[i]) }))) });
  chart(parent, { ...byMonth, title: "Revenue by service and month",
    lines: earning(data.services.names.map((label, i) => ({ label, values: rows.map(month => month.service_usd[i] ?? 0) }))) });
}

// Of a run of up to a day, the charts above show the same.
function day(parent, day) {
  if (summary.hours <= 24 && day.span_hours === 1) return;
  add(parent, "h3", "Its most profitable day, " + day.date);
  const grid = add(parent, "div", null, "grid narrow");
  const overDay = { x: [0, ...day.soc.map((value, k) => (k + 1) * day.span_hours)], xLabel: "Hours into the day", sync: "day" };
  const right = { right: true };
  const apart = [...day.up_price, ...day.down_price].some(price => price);
  chart(grid, { ...overDay, title: "Prices", yLabel: money + "/MWh", rightLabel: money + "/MW·h", lines: [held("energy", day.energy_price),
    ...(apart ? [held("up (right axis)", day.up_price, right), held("down (right axis)", day.down_price, right)] : [held("band (right axis)", day.reserve_price, right)])] });
  chart(grid, { ...overDay, title: "Awards and base point", yLabel: "MW, charging positive", lines: [held("base point", day.base_point, { width: 2.5 }),
    held("up", day.up.map(mw => -mw)), held("down", day.down)] });
  chart(grid, { ...overDay, title: "Charge", yLabel: "soc, 0 to 1", lines: [atEnds("state of charge", day.soc)] });
}

// A price is worth its axis only if it moves.
function against(prices) {
  return [held("price (right axis)", prices, { right: true, width: 1 })].filter(line => !isFlat(line));
}

function detail(parent, battery) {
  parent.replaceChildren();
  const inMarket = battery.member_of == null;
  if (summary.hours > 1 && (!inMarket || resources.length > MAX_LINES)) life(parent, [battery]);
  const grid = add(parent, "div", null, "grid");
  if (inMarket) {
    chart(grid, { ...overRun, title: "Band", yLabel: "MW", rightLabel: money + "/MW·h", lines: [held("band", battery.band), ...against(market.clearing)] });
    chart(grid, { ...overRun, title: "Net purchases", yLabel: "MW", rightLabel: money + "/MWh", lines: [
      held("purchase less sale and load", battery.net), ...against(market.energy)] });
  }
  chart(grid, { ...overRun, title: "State of charge at the end of each hour", yLabel: "soc, 0 to 1", lines: [atEnds("state of charge", battery.soc)] });
  chart(grid, { ...overRun, title: "Performance score", yLabel: "1 at best", lines: [held("score", battery.score)] });
  if (battery.detail) {
    chart(grid, { ...overRun, title: "Cell temperature at the end of each hour", yLabel: "°C", lines: [atEnds("temperature", battery.detail.celsius)] });
    chart(grid, { ...overRun, title: "Cell voltage at the end of each hour", yLabel: "V", lines: [atEnds("voltage", battery.detail.volts)] });
    months(grid, battery.detail.months.rows);
    if (battery.detail.day) day(parent, battery.detail.day);
  }
  if (battery.sample) {
    chart(add(parent, "div", null, "grid"), { ...overHour(battery.sample.hour), title: "Signal against response in hour " + battery.sample.hour + ", which has its largest band",
      yLabel: "MW, charging positive", lines: [
        { label: "requested by the ISO", values: battery.sample.first, width: 3 }, { label: "metered response", values: battery.sample.second }] });
  }
}

overview();
if (summary.hours) {
  shortfall();
  frequency();
  timing();
  if (tables.appraisals.length) projects();
  fleets();
}
if (resources.length && summary.hours > 1) {
  add(page, "h2", "Over the run");
  add(page, "p", ZOOM_HINT + (data.bin_hours > 1 ? " Each point stands for " + data.bin_hours + " hours; hours.csv has every one." : ""));
  life(page, resources);
  if (!tables.appraisals.length) projects();
}
if (resources.length && summary.hours) {
  auction();
  add(page, "h2", "One battery in detail");
  const controls = add(page, "p");
  const panel = add(page, "div");
  if (batteries.length > 1) choice(controls, "Battery", batteries.map(battery => battery.name), 0, i => detail(panel, batteries[i]));
  detail(panel, batteries[0]);
}
