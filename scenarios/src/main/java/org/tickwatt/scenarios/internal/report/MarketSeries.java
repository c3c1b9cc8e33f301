package org.tickwatt.scenarios.internal.report;

/** The columns of {@code market.csv} over a run. Jackson reads it through its fields. */
final class MarketSeries {
    public final Bins clearing;
    public final Bins recorded;
    public final Bins energy;
    public final Bins requirement;
    public final Bins offered;
    public final Bins awarded;
    public final Bins rms;
    public final Bins min;
    public final Bins max;

    MarketSeries(int size) {
        clearing = new Bins(size);
        recorded = new Bins(size);
        energy = new Bins(size);
        requirement = new Bins(size);
        offered = new Bins(size);
        awarded = new Bins(size);
        rms = new Bins(size);
        min = new Bins(size);
        max = new Bins(size);
    }

    void add(ResultTable.Row row, int bin) {
        clearing.add(bin, row.number("clearing_price"));
        recorded.add(bin, row.number("recorded_price"));
        energy.add(bin, row.number("energy_price"));
        requirement.add(bin, row.number("requirement_mw"));
        offered.add(bin, row.number("offered_mw"));
        awarded.add(bin, row.number("awarded_mw"));
        rms.add(bin, row.number("frequency_rms_mhz"));
        min.keepLeast(bin, row.number("frequency_min_mhz"));
        max.keepMost(bin, row.number("frequency_max_mhz"));
    }
}
