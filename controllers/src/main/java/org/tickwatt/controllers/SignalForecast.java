package org.tickwatt.controllers;

/** What a controller is told about the signal to come: {@code forecast.signal}. */
public enum SignalForecast {
    /** The true signal. */
    PERFECT,
    /** The last hour that it has seen, again. */
    PERSISTENCE,
    /** Several hours that it has seen, in {@link Situation#samples}, and their mean in the horizon. */
    SAMPLED,
    /** No signal at all, as if reserves were held but never called. */
    ZERO,
    /** Calls as deep as often as the last week's, with a {@link Margin} for their spread until the next plan. */
    TYPICAL
}
