
// The report of one cell's run through a lab profile.
const { summary } = data;
const { setup } = summary;
const span = data.seconds[data.seconds.length - 1] - data.seconds[0];
const [perUnit, xLabel] = span > 4 * 3600 ? [3600, "Hours"] : span > 600 ? [60, "Minutes"] : [1, "Seconds"];
const overTime = { x: data.seconds.map(seconds => seconds / perUnit), xLabel, sync: "cell" };
const modelName = { spm: "SPM", spme: "SPMe", dfn: "DFN" }[setup.model] || setup.model;
// A value between two gaps has no line to show it.
const sparse = values => values.slice(1).some(value => value == null);

add(page, "h1", "Tickwatt cell report");
opening([
  { name: "Cell", lines: [setup.cell + " as " + modelName + ", from soc " + brief(setup.start_soc) + ", with no ageing"] },
  { name: "Heat", lines: [(setup.transfer_w_m2k == null ? "held at " : "cooled by " + brief(setup.transfer_w_m2k) + " W/m²K to ") + brief(setup.ambient_c) + " °C"] },
  { name: "Profile", lines: [setup.columns] }], null, "summary.json");
if (summary.curtailed_rows) {
  add(page, "p", "The cell could not follow " + plural(summary.curtailed_rows, "row") + ", the first at "
    + brief(summary.first_curtailed_s) + " s, and took what it could. cell.csv names the limit.", "notice");
}
table(page, [["Capacity (Ah)", 3], ["Rated energy (Wh)", 3], ["Final soc", 4], ["Warmest (°C)", 2], ["RMS error (mV)", 1, IF_ANY],
  ["Mean error (mV)", 1, IF_ANY], ["Worst error (mV)", 1, IF_ANY]],
[[summary.capacity_ah, summary.rated_wh, summary.final_soc, summary.max_temp_c, summary.rms_mv, summary.mean_error_mv,
  summary.max_error_mv]]);

add(page, "h2", "Through the profile");
add(page, "p", ZOOM_HINT
  + (data.rows_per_point > 1 ? " Each point is the mean of " + data.rows_per_point + " rows; cell.csv has every one." : ""));
chart(add(page, "div", null, "grid"), { ...overTime, title: "Voltage", yLabel: "V", height: 340, lines: [
  { label: modelName, values: data.volts }, { label: "measured", values: data.measured, dots: sparse(data.measured) }] });
const details = add(page, "div", null, "grid");
chart(details, { ...overTime, title: "Error", yLabel: "mV", lines: [
  { label: "simulated less measured", values: data.error_mv, dots: sparse(data.error_mv) }] });
chart(details, { ...overTime, title: "Current", yLabel: "A", lines: [held("positive to charge", data.amps.slice(1))] });
chart(details, { ...overTime, title: "State of charge", yLabel: "soc", lines: [{ label: "soc", values: data.soc }] });
chart(details, { ...overTime, title: "Temperature", yLabel: "°C", lines: [{ label: "cell", values: data.temp_c }] });
