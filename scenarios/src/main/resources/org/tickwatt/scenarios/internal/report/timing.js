
// The part of a run's report that is about time: gates, the age of the state, and messages.
const MISHAPS = { late: "No offer by the gate", fallback: "No plan", unproven: "Solve stopped early" };

function isImpaired(battery) {
  return battery.links.some(([, , , lost, , , , longest]) => lost > 0 || longest > 0);
}

// An hour in which all happens at once has nothing to draw.
function hasTimeline({ messages }) {
  return messages.worst || messages.steps.some(step => step.end !== step.start);
}

function timing() {
  const timed = batteries.filter(battery => hasTimeline(battery) || isImpaired(battery));
  const mishaps = Object.entries(data.mishaps).sort((a, b) => b[1] - a[1]);
  if (!timed.length && !mishaps.length) return;
  add(page, "h2", "Timing");
  add(page, "p", !mishaps.length ? "No offer was late, and no hour lacked a message."
    : "The hours in which something failed" + (resources.length > 1 ? ", summed over the batteries:" : ":"));
  if (mishaps.length) table(page, mishaps.map(([name]) => [MISHAPS[name] || "Link: " + name, 0]), [mishaps.map(([, hours]) => hours)]);
  if (!timed.length) return;
  const solving = resources.filter(battery => battery.timing);
  const grid = add(page, "div", null, "grid spaced");
  const worst = data.bin_hours > 1 ? " Each point is the worst of its " + data.bin_hours + " hours." : "";
  chart(grid, { ...overRun, title: "Slack to the gate", yLabel: "s", zero: true, lines: linesOf(solving, battery => battery.timing.slack, held),
    note: "How long before its gate an hour's offer reached the ISO. Below zero it was late, and in a gap none came." + worst });
  chart(grid, { ...overRun, title: "Age of the state", yLabel: "s", zero: true, lines: linesOf(solving, battery => battery.timing.age, held),
    note: "How old the telemetry was when the hour's first solve began." + worst });

  // Those whose hour went worst come first.
  const trouble = ({ messages }) => 4 * messages.worst + 2 * ["late", "missed-award", "missed-setpoint"].includes(messages.status) + !!messages.missed;
  timed.sort((a, b) => trouble(b) - trouble(a));
  const controls = add(page, "p");
  const panel = add(page, "div");
  if (timed.length > 1) choice(controls, "Messages of", timed.map(battery => battery.name), 0, i => messagesOf(panel, timed[i]));
  messagesOf(panel, timed[0]);
}

function messagesOf(parent, battery) {
  parent.replaceChildren();
  if (hasTimeline(battery)) timeline(parent, battery);
  else add(parent, "p", "An hour of messages is kept for twelve batteries, and not for this one.");
  const impaired = battery.links.filter(link => isImpaired({ links: [link] }));
  if (impaired.length) {
    table(parent, [["Impaired link"], ["To"], ["Sent", 0], ["Lost", 0], ["Median delay (s)", 3], ["90th percentile (s)", 3], ["99th percentile (s)", 3],
      ["Longest (s)", 3]], impaired);
  }
}

function timeline(parent, { name, messages }) {
  const ORDER = ["prices", "telemetry", "wait", "solve", "offer", "award", "setpoint", "signal", "command", "meter", "frequency"];
  const start = messages.hour * 3600;
  const laneOf = step => (step.link === "wait" ? "wait for a core" : step.link + (step.receiver ? " → " + step.receiver.replace(/^market$/, "ISO") : ""));
  const steps = messages.steps.filter(step => step.link !== "gate").sort((a, b) => ORDER.indexOf(a.link) - ORDER.indexOf(b.link));
  const lanes = [...new Set(steps.map(laneOf))];
  const gates = messages.worst ? messages.steps.filter(step => step.link === "gate").map(step => step.start - start)
    : summary.gate_day_before ? [] : [-summary.gate_closure_s];
  const [first, last] = extent([-10, 60, ...gates, ...steps.flatMap(step => [step.start - start, (step.end ?? step.start) - start])]);
  const node = card(parent, "Messages, solve and gate in " + name + "'s " + (messages.worst ? "worst hour, " : "hour ") + messages.hour,
    "Its status is " + messages.status + (messages.missed ? ", with " + messages.missed : "") + ". A line runs from sending (○) to delivery (●); × marks a loss. "
    + (messages.worst ? "Of the links that carry a message every step, only those lost or late by chance are drawn, one in ten seconds."
      : "The links that carry a message every step are drawn for the first minute.")
    + (summary.gate_day_before ? " The gate closes at " + summary.gate_day_before + " on the day before." : ""));
  const bottom = 26 + 24 * lanes.length;
  const svg = draw(node, "svg", { viewBox: "0 0 1100 " + (bottom + 42), role: "img", "aria-label": "Timeline of one hour's messages" });
  const x = seconds => 190 + (830 * (seconds - first)) / (last - first);
  const tickSeconds = [10, 30, 60, 120, 300, 600, 1800, 3600, 14400].find(size => (last - first) / size <= 14) || 43200;
  const [perUnit, unit] = tickSeconds >= 3600 ? [3600, "Hours"] : tickSeconds >= 60 ? [60, "Minutes"] : [1, "Seconds"];
  for (let tick = Math.ceil(first / tickSeconds) * tickSeconds; tick <= last; tick += tickSeconds) {
    draw(svg, "line", { x1: x(tick), x2: x(tick), y1: 26, y2: bottom, stroke: "#e9edf2" });
    draw(svg, "text", { x: x(tick), y: bottom + 16, "text-anchor": "middle" }, brief(tick / perUnit));
  }
  draw(svg, "text", { x: 605, y: bottom + 36, "text-anchor": "middle" }, unit + " from the start of hour " + messages.hour).style.fontWeight = "bold";
  lanes.forEach((lane, i) => draw(svg, "text", { x: 0, y: 42 + 24 * i }, lane));
  for (const at of [...gates, 0]) {
    draw(svg, "line", { x1: x(at), x2: x(at), y1: 6, y2: bottom, stroke: gates.includes(at) ? COLOURS[3] : "#000", "stroke-dasharray": "5 3" });
  }
  if (gates.length) draw(svg, "text", { x: x(gates[0]) - 5, y: 16, "text-anchor": "end" }, "gate");
  draw(svg, "text", { x: x(0) + 5, y: 16 }, "hour starts");
  for (const step of steps) {
    const y = 38 + 24 * lanes.indexOf(laneOf(step));
    const [x1, x2] = [x(step.start - start), x(step.end == null ? last : step.end - start)];
    if (!step.receiver) {
      draw(svg, "rect", { x: x1 - 1, y: y - 7, width: x2 - x1 + 3, height: 14, fill: step.link === "solve" ? COLOURS[1] : "#aab3c0" });
    } else if (step.end == null) {
      Object.assign(draw(svg, "text", { x: x1, y: y + 6, "text-anchor": "middle" }, "×").style, { fill: COLOURS[3], font: "bold 18px system-ui" });
    } else {
      draw(svg, "line", { x1, x2, y1: y - 5, y2: y + 5, stroke: COLOURS[0] });
      draw(svg, "circle", { cx: x1, cy: y - 5, r: 2.5, fill: "#fff", stroke: COLOURS[0] });
      draw(svg, "circle", { cx: x2, cy: y + 5, r: 2.5, fill: COLOURS[0] });
    }
  }
}
