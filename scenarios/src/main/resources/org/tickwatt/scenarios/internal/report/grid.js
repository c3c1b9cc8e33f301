
// The part of a run's report that is about the grid's frequency.
function frequency() {
  if (!summary.frequency) return;
  const named = Object.entries(summary.frequency.areas || {});
  const areas = named.length > 1 ? named : [["the ISO's", summary.frequency]];
  add(page, "h2", "Grid frequency");
  table(page, [["Area"], ["RMS error (mHz)", 1], ["Lowest (mHz)", 1], ["Highest (mHz)", 1], ["Fastest change (mHz/s)", 1, IF_ANY]],
    areas.map(([name, area]) => [name, area.rms_mhz, area.min_mhz, area.max_mhz, area.rocof_mhz_per_s]));
  if (data.excursion) worstMoment(data.excursion);
  const grid = add(page, "div", null, "grid spaced");
  const whose = named.length > 1 ? ", in the ISO's area" : "";
  if (summary.hours > 1) {
    chart(grid, { ...overRun, title: "Error by hour" + whose, yLabel: "mHz", lines: [held("RMS", market.rms), held("highest", market.max), held("lowest", market.min)] });
  }
  if (data.frequency) {
    chart(grid, { ...overHour(data.frequency.hour), title: "Hour " + data.frequency.hour + ", which has the largest error" + whose, yLabel: "mHz",
      note: "A sample every " + summary.step_s + " s, so a peak between two is missed.", lines: [{ label: "error", values: data.frequency.first }] });
  }
}

function worstMoment({ seconds, areas }) {
  const size = area => Math.max(...extent(area.error_mhz).map(Math.abs));
  const bySize = [...areas].sort((a, b) => size(b) - size(a));
  const step = bySize[0].error_mhz.findIndex(mhz => Math.abs(mhz) === size(bySize[0]));
  const at = seconds[step];
  const shown = areas.filter(area => bySize.indexOf(area) < MAX_LINES);
  const around = { x: seconds.map(time => time - at), xLabel: "Seconds from the worst moment", sync: "moment", marks: marksFrom(at, 1) };
  const grid = add(page, "div", null, "grid spaced");
  chart(grid, { ...around, title: "Frequency around the worst moment", yLabel: "mHz from nominal",
    note: "It is " + fixed(bySize[0].error_mhz[step], 1) + " mHz" + (areas.length > 1 ? " in " + bySize[0].name : "") + ", at " + brief(at, 10) + " s from the start."
      + (shown.length < areas.length ? " The " + shown.length + " worst areas are drawn." : ""),
    lines: shown.map(area => ({ label: area.name, values: area.error_mhz })) });
  // A step's mean holds from the end of the step before.
  chart(grid, { ...around, title: "The fleet's power around the worst moment", yLabel: "MW, charging positive", note: "Beyond the base points, as the grid feels it.",
    lines: shown.map(area => held(area.name, area.fleet_mw.some(mw => mw) ? area.fleet_mw.slice(1) : [])) });
}
