
// The report of one run.
const { summary, market, batteries } = data;
const money = moneyUnit(summary.currency);
const inDays = summary.hours > 96;
const binEnds = market.clearing.map((value, bin) => Math.min(summary.hours, (bin + 1) * data.bin_hours) / (inDays ? 24 : 1));
const overTime = { x: binEnds, xLabel: inDays ? "Day" : "Hour", sync: "run" };
const overHour = { x: Array.from({ length: 3600 / summary.step_s }, (value, step) => (step * summary.step_s) / 60), xLabel: "Minute" };
const binned = data.bin_hours > 1 ? " Each point stands for " + data.bin_hours + " hours; hours.csv has every one." : "";

function overview() {
  add(page, "h1", "Tickwatt report");
  add(page, "p", plural(data.battery_count, "battery", "batteries") + ", " + plural(summary.hours, "hour") + " from "
    + summary.start.replace("T", " ").replace(":00Z", " UTC") + ", " + summary.settlement + " settlement.");
  if (summary.error) add(page, "p", "This run did not finish. " + summary.error, "notice");
  if (!batteries.length) return;
  table(page, [["Battery"], ["State"], ["Days", 1], ["Revenue (" + money + ")", 0], ["Cost (" + money + ")", 0], ["Profit (" + money + ")", 0], ["Band (MW·h)", 0],
    ["Bought (MWh)", 1], ["Fade (%)", 2], ["Mean score", 3], ["Curtailed (MWh)", 2], ["Late offers", 0]], data.rows);
  totals();
  services();
  if (batteries.length < data.battery_count) {
    add(page, "p", "The table lists the first " + fixed(data.rows.length, 0) + " batteries and the charts cover the first "
      + fixed(batteries.length, 0) + "; summary.json and hours.csv have them all.");
  }
}

// Products that earned nothing are left out, as is a net present value that is only the profit again.
function totals() {
  const columns = [["Battery"], ...["Capability", "of which up", "of which down", "Performance", "Energy sold", "Net present value"]
    .map(name => [name + " (" + money + ")", 0]), ["Payback (days)", 0], ["Rate of return", 3],
    ["Charged (MWh)", 1], ["Discharged (MWh)", 1], ["Sold (MWh)", 1],
    ["Full cycles", 1], ["Round trip (%)", 1]];
  const rows = data.totals.map(row => [...row.slice(0, -1), row.at(-1) == null ? null : 100 * row.at(-1)]);
  const appraised = rows.some((row, i) => row[6] != null && Math.abs(row[6] - data.rows[i][5]) > 1);
  const shown = columns.map((column, c) => c).filter(c => (c === 6 ? appraised : rows.some(row => row[c])));
  if (shown.length < 2) return;
  add(page, "h2", "Revenue by product, and energy");
  table(page, shown.map(c => columns[c]), rows.map(row => shown.map(c => row[c])));
}

function services() {
  const { names, rows } = data.services;
  if (!names.length) return;
  add(page, "h2", "Revenue by service");
  table(page, [["Battery"], ...[...names, "Energy, net"].map(name => [name + " (" + money + ")", 0])], rows);
}

function months(parent, rows) {
  const lines = ["capability", "performance", "energy sold", "energy bought"]
    .map((label, i) => ({ label, values: rows.map(month => (i === 3 ? -1 : 1) * month.usd[i]) })).filter(line => line.values.some(usd => usd));
  chart(parent, { title: "Revenue by month", x: rows.map((month, k) => k), xNames: rows.map(month => month.name),
    xLabel: "Month, " + summary.zone, yLabel: money, lines, bars: true });
  const byService = data.services.names.map((label, i) => ({ label, values: rows.map(month => month.service_usd[i] ?? 0) }));
  chart(parent, { title: "Revenue by service and month", x: rows.map((month, k) => k), xNames: rows.map(month => month.name),
    xLabel: "Month, " + summary.zone, yLabel: money, lines: byService.filter(line => line.values.some(usd => usd)), bars: true });
}

function day(parent, day) {
  add(parent, "h3", "Its most profitable day, " + day.date);
  const grid = add(parent, "div", null, "grid narrow");
  const overDay = { x: [0, ...day.soc.map((value, k) => (k + 1) * day.span_hours)], xLabel: "Hours into the day", sync: "day" };
  const held = (label, values, right) => ({ label, values: [values[0], ...values], steps: true, right });
  const apart = [...day.up_price, ...day.down_price].some(price => price);
  chart(grid, { ...overDay, title: "Prices", yLabel: money + "/MWh", rightLabel: money + "/MW·h", lines: [held("energy", day.energy_price),
    ...(apart ? [held("up (right axis)", day.up_price, true), held("down (right axis)", day.down_price, true)] : [held("band (right axis)", day.reserve_price, true)])] });
  chart(grid, { ...overDay, title: "Awards and base point", yLabel: "MW, charging positive", lines: [{ ...held("base point", day.base_point), width: 2.5 },
    held("up", day.up.map(mw => -mw)), held("down", day.down)] });
  chart(grid, { ...overDay, title: "Charge", yLabel: "soc, 0 to 1", lines: [{ label: "state of charge", values: [null, ...day.soc] }] });
}

// A retired battery stays in the spread at its last value.
function spread(series) {
  const last = batteries.map(() => null);
  const sorted = binEnds.map((end, bin) => {
    batteries.forEach((battery, i) => (last[i] = battery[series][bin] ?? last[i]));
    return last.filter(value => value != null).sort((a, b) => a - b);
  });
  return [["highest", 1], ["median", 0.5], ["lowest", 0]].map(([label, share]) =>
    ({ label, values: sorted.map(values => values[Math.round(share * (values.length - 1))]) }));
}

function life(parent, linesOf) {
  const grid = add(parent, "div", null, "grid narrow");
  chart(grid, { ...overTime, title: "Cumulative profit", yLabel: money, lines: linesOf("profit") });
  chart(grid, { ...overTime, title: "Capacity", yLabel: "% of new", lines: linesOf("capacity") });
  chart(grid, { ...overTime, title: "SEI film thickness", yLabel: "nm", lines: linesOf("film") });
}

function auction() {
  if (market.requirement.every(value => value == null)) return;
  add(page, "h2", "Auction");
  const grid = add(page, "div", null, "grid");
  chart(grid, { ...overTime, title: "Price", yLabel: money + "/MW·h", lines: [
    { label: "clearing price", values: market.clearing, steps: true, width: 2.5 },
    { label: "rest of the market (the cap)", values: market.recorded, steps: true }] });
  chart(grid, { ...overTime, title: "Volume", yLabel: "MW", lines: [
    { label: "awarded to the fleet", values: market.awarded, steps: true, width: 2.5 },
    { label: "offered", values: market.offered, steps: true },
    { label: "requirement", values: market.requirement, steps: true }] });
}

function frequency() {
  if (!summary.frequency) return;
  const words = area => fixed(area.rms_mhz, 1) + " mHz RMS, from " + fixed(area.min_mhz, 1) + " to " + fixed(area.max_mhz, 1) + " mHz."
    + (area.rocof_mhz_per_s == null ? "" : " It changes by up to " + fixed(area.rocof_mhz_per_s, 1) + " mHz/s.");
  const areas = Object.entries(summary.frequency.areas || {});
  add(page, "h2", "Grid frequency");
  add(page, "p", "The error is " + words(summary.frequency) + (areas.length > 1 ? " That is the ISO's area, which the charts show." : ""));
  if (areas.length > 1) areas.forEach(([name, area]) => add(page, "p", "Area " + name + ": " + words(area)));
  const grid = add(page, "div", null, "grid");
  chart(grid, { ...overTime, title: "Error by hour", yLabel: "mHz", lines: [
    { label: "RMS", values: market.rms }, { label: "highest", values: market.max }, { label: "lowest", values: market.min }] });
  if (data.frequency) {
    chart(grid, { ...overHour, title: "Hour " + data.frequency.hour + ", which has the largest error", yLabel: "mHz",
      lines: [{ label: "error", values: data.frequency.first }] });
  }
}

function timeline(parent, battery) {
  const start = summary.timeline_hour * 3600;
  const solve = battery.solve;
  const ofMember = battery.links.some(([link]) => link === "command");
  const lanes = ofMember ? [["telemetry", "plant"], ["command", "plant"]] : [["prices", "controller"], ["telemetry", "controller"], ["solve"], ["offer", "market"], ["award", "controller"],
    ["award", "plant"], ["setpoint", "plant"], ["signal", "plant"], ["meter", "market"]];
  const spans = battery.messages.map(message => ({
    lane: lanes.findIndex(([link, to]) => link === message.link && to === message.receiver),
    from: message.sent - start, to: (message.delivered ?? message.sent) - start, lost: message.delivered == null,
  })).filter(span => span.lane >= 0);
  if (solve) spans.push({ lane: 2, from: solve.start - start, to: solve.start - start + (solve.seconds ?? 3600), solve: true });
  const gate = -summary.gate_closure_s;
  const marks = [...(summary.gate_day_before ? [] : [[gate, "gate closes ", "end"]]), [0, " hour starts", "start"]];
  const first = Math.min(gate, -10, ...spans.map(span => span.from));
  const last = Math.max(60, ...spans.map(span => span.to));
  const node = card(parent, "Messages, solve and gate for hour " + summary.timeline_hour + (solve ? " (status: " + solve.status + ")" : ""),
    "A line runs from sending (○) to delivery (●); × marks a loss. Signal and meter are shown for the first minute."
    + (summary.gate_day_before ? " The gate closes at " + summary.gate_day_before + " on the day before." : ""));
  const draw = (under, tag, attributes, text) => {
    const shape = under.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
    if (text != null) shape.textContent = text;
    return shape;
  };
  const bottom = 26 + 24 * lanes.length;
  const svg = draw(node, "svg", { viewBox: "0 0 1200 " + (bottom + 42), role: "img", "aria-label": "Timeline of one hour's messages" });
  const x = seconds => 180 + (930 * (seconds - first)) / (last - first);
  const y = lane => 38 + 24 * lane;
  const step = [10, 30, 60, 120, 300, 600, 1800, 3600, 14400].find(size => (last - first) / size <= 14) || 43200;
  for (let tick = Math.ceil(first / step) * step; tick <= last; tick += step) {
    draw(svg, "line", { x1: x(tick), x2: x(tick), y1: 26, y2: bottom, stroke: "#e9edf2" });
    draw(svg, "text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, brief(tick + 0));
  }
  draw(svg, "text", { x: 645, y: bottom + 36, "text-anchor": "middle", "font-weight": "bold" }, "Seconds from the start of the hour");
  lanes.forEach(([link, to], lane) => draw(svg, "text", { x: 0, y: y(lane) + 4 }, to && !ofMember ? link + " → " + (to === "market" ? "ISO" : to) : link));
  for (const [at, label, anchor] of marks) {
    draw(svg, "line", { x1: x(at), x2: x(at), y1: 6, y2: bottom, stroke: anchor === "end" ? COLOURS[3] : "#000", "stroke-dasharray": "5 3" });
    draw(svg, "text", { x: x(at) + (anchor === "end" ? -5 : 5), y: 16, "text-anchor": anchor }, label);
  }
  for (const span of spans) {
    const at = { x1: x(span.from), x2: x(span.to), y1: y(span.lane) - 5, y2: y(span.lane) + 5 };
    if (span.solve) {
      draw(svg, "rect", { x: at.x1 - 1, y: at.y1 - 2, width: at.x2 - at.x1 + 3, height: 14, fill: COLOURS[1] });
    } else if (span.lost) {
      draw(svg, "text", { x: at.x1, y: at.y2, "text-anchor": "middle", "font-weight": "bold" }, "×").style.fill = COLOURS[3];
    } else {
      draw(svg, "line", { ...at, stroke: COLOURS[0] });
      draw(svg, "circle", { cx: at.x1, cy: at.y1, r: 2.5, fill: "#fff", stroke: COLOURS[0] });
      draw(svg, "circle", { cx: at.x2, cy: at.y2, r: 2.5, fill: COLOURS[0] });
    }
  }
}

function detail(parent, battery) {
  parent.replaceChildren();
  if (batteries.length > MAX_LINES) life(parent, series => [{ label: battery.name, values: battery[series] }]);
  const grid = add(parent, "div", null, "grid");
  chart(grid, { ...overTime, title: "Band against the regulation price", yLabel: "MW", rightLabel: money + "/MW·h", lines: [
    { label: "band", values: battery.band, steps: true },
    { label: "price (right axis)", values: market.clearing, right: true, steps: true, width: 1 }] });
  chart(grid, { ...overTime, title: "Purchases against the energy price", yLabel: "MW", rightLabel: money + "/MWh", lines: [
    { label: "purchase less sale and load", values: battery.net, steps: true },
    { label: "price (right axis)", values: market.energy, right: true, steps: true, width: 1 }] });
  chart(grid, { ...overTime, title: "State of charge at the end of each hour", yLabel: "soc, 0 to 1", lines: [{ label: "state of charge", values: battery.soc }] });
  chart(grid, { ...overTime, title: "Performance score", yLabel: "score, 1 at best", lines: [{ label: "score", values: battery.score, dots: binEnds.length < 400 }] });
  if (battery.detail) {
    chart(grid, { ...overTime, title: "Cell temperature and voltage at the end of each hour", yLabel: "°C", rightLabel: "V", lines: [
      { label: "temperature", values: battery.detail.celsius }, { label: "voltage (right axis)", values: battery.detail.volts, right: true, width: 1 }] });
    months(grid, battery.detail.months.rows);
    if (battery.detail.day) day(parent, battery.detail.day);
  }
  if (battery.sample) {
    chart(add(parent, "div", null, "grid"), { ...overHour, title: "Signal against response in hour " + battery.sample.hour + ", which has its largest band",
      yLabel: "MW, charging positive", lines: [
        { label: "requested by the ISO", values: battery.sample.first, width: 3 }, { label: "metered response", values: battery.sample.second }] });
  }
  if (battery.messages.length) timeline(add(parent, "div", null, "grid"), battery);
  else if (batteries.some(other => other.messages.length)) add(parent, "p", "An hour of signal and messages is kept for twelve batteries; they are marked * in the list.");
  if (batteries.some(other => other.links.some(([, , , lost, , , , longest]) => lost > 0 || longest > 0))) {
    add(parent, "h3", "Link delays and losses");
    table(parent, [["Link"], ["To"], ["Sent", 0], ["Lost", 0], ["Median (s)", 3], ["90th percentile (s)", 3], ["99th percentile (s)", 3], ["Longest (s)", 3]], battery.links);
  }
}

overview();
if (batteries.length && summary.hours) {
  add(page, "h2", "Over the batteries' lives");
  add(page, "p", ZOOM_HINT + binned);
  life(page, series => (batteries.length > MAX_LINES ? spread(series) : batteries.map(battery => ({ label: battery.name, values: battery[series] }))));
}
auction();
frequency();
if (batteries.length && summary.hours) {
  add(page, "h2", "One battery in detail");
  const controls = add(page, "p");
  const panel = add(page, "div");
  const marked = batteries.some(battery => !battery.messages.length);
  const names = batteries.map(battery => battery.name + (marked && battery.messages.length ? " *" : ""));
  choice(controls, "Battery", names, 0, i => detail(panel, batteries[i]));
  detail(panel, batteries[0]);
}
