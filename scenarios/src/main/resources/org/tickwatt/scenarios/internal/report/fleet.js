
// The part of a run's report that shows how far an aggregator's members lie apart.
function fleets() {
  if (!data.fleets.length) return;
  add(page, "h2", "The spread of the members");
  const controls = add(page, "p");
  const panel = add(page, "div");
  if (data.fleets.length > 1) choice(controls, "Aggregator", data.fleets.map(fleet => fleet.name), 0, i => membersOf(panel, data.fleets[i]));
  membersOf(panel, data.fleets[0]);
}

function membersOf(parent, fleet) {
  parent.replaceChildren();
  const rows = tables.members.filter(([, aggregator]) => aggregator === fleet.name);
  const charted = batteries.filter(battery => battery.member_of === fleet.name);
  const few = fleet.count <= COLOURS.length && charted.length === fleet.count;
  const names = ["lowest", "10th percentile", "median", "90th percentile", "highest"];
  const lines = series => (few ? charted.map(member => atEnds(member.name, member[series]))
    : fleet[series].series.map((values, i) => atEnds(names[i], values, { width: i === 2 ? 2.5 : 1.2 })).reverse());
  add(parent, "p", fleet.name + " has " + plural(fleet.count, "member") + "." + (few ? "" : " The percentiles are over all that are on line.")
    + (rows.length < fleet.count ? " The table lists " + fixed(rows.length, 0) + "; summary.json has them all." : ""));
  const grid = add(parent, "div", null, "grid");
  chart(grid, { ...overRun, title: "The members' state of charge", yLabel: "soc, 0 to 1", lines: lines("soc") });
  // A project's chart of capacity has these few lines already.
  if (!few || !isProject(fleet.name)) chart(grid, { ...overRun, title: "The members' capacity", yLabel: "% of new", lines: lines("capacity") });
  if (!few) {
    const ranked = { x: fleet.cycles.map((value, k, all) => (100 * k) / Math.max(1, all.length - 1)), xLabel: "Percentile of the members", zero: true };
    chart(grid, { ...ranked, title: "The members' full cycles", yLabel: "cycles", lines: [{ label: "over the run", values: fleet.cycles }] });
    chart(grid, { ...ranked, title: "The members' curtailed energy", yLabel: "MWh", lines: [{ label: "over the run", values: fleet.curtailed }] });
  }
  table(parent, [["Member"], ["State"], ["Power (kW)", 1, IF_ANY], ["Days", 1], ["Full cycles", 2], ["Fade (%)", 3], ["Curtailed (kWh)", 2]],
    rows.map(([name, , ...rest]) => [name, ...rest]));
}
