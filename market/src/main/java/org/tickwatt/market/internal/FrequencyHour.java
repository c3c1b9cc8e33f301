package org.tickwatt.market.internal;

import java.util.List;

/** The grid's frequency error at the start of each 2 s step of an hour. */
public record FrequencyHour(int hour, List<Double> errorsHz) {}
