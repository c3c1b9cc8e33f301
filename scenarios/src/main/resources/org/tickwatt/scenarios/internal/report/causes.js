
// The report of an explanation: what each cause costs against the ideal run.
const { study, causes, batteries } = data;
const money = moneyUnit(study.currency);

add(page, "h1", "Tickwatt: where the profit went");
if (!causes.length) {
  add(page, "p", "Nothing in this scenario is impaired, so it is the ideal run.", "notice");
} else {
  add(page, "p", "The scenario was run " + plural(2 ** causes.length, "time") + ", with each mix of its causes removed. A cause's share is"
    + " the mean of what it costs, over all orders in which the causes could come. The shares add up to the loss against the ideal"
    + " run, and one below zero is a gain.");
  const ranked = study.keys.map((name, i) => ({ name, ...causes[i] })).sort((a, b) => b.loss_usd - a.loss_usd);
  const byCause = { x: ranked.map((cause, i) => i), xNames: ranked.map((cause, i) => String(i + 1)), xLabel: "Cause", bars: true };
  table(page, [["Cause", 0], ["Key"], ["Loss (" + money + ")", 2], ["More fade (%)", 4]],
    ranked.map((cause, i) => [i + 1, cause.name, cause.loss_usd, 100 * cause.fade]));
  add(page, "h2", "By cause");
  const grid = add(page, "div", null, "grid");
  chart(grid, { ...byCause, title: "Loss", yLabel: money, lines: [{ label: "all batteries", values: ranked.map(cause => cause.loss_usd) }] });
  chart(grid, { ...byCause, title: "More fade", yLabel: "% of capacity", lines: [{ label: "mean of the batteries", values: ranked.map(cause => 100 * cause.fade) }] });
}

add(page, "h2", "By battery, in " + money);
if (data.battery_count > batteries.length) {
  add(page, "p", "The first " + batteries.length + " of " + fixed(data.battery_count, 0) + "; causes.csv has them all.");
}
table(page, [["Battery"], ["Ideal profit", 2], ["Profit", 2], ...study.keys.map(name => [name, 2])],
  batteries.map(battery => [battery.name, battery.ideal_usd, battery.profit_usd, ...battery.shares.map(share => share.loss_usd)]));
