package org.tickwatt.plant;

/** What an aggregator tells a member to take until further notice, positive to charge. */
public record Command(double mw) {}
