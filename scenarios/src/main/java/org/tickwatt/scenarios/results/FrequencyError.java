package org.tickwatt.scenarios.results;

/** How far a modelled grid's frequency strayed from nominal, over an hour or a run. */
public record FrequencyError(double rmsHz, double minHz, double maxHz) {}
