package org.tickwatt.market.protocol;

/** What a plant measures of its own area: the frequency less the nominal one. */
public record Frequency(double errorHz) {}
