package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.market.SignalHour;

/** An hour of request and metered response, recorded whenever a resource's award is its largest so far. */
public record ResponseSample(String resource, int hour, double bandMw, SignalHour signal, List<Double> responseMw) {}
