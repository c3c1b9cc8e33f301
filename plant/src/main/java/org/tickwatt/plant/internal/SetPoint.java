package org.tickwatt.plant.internal;

import java.util.List;
import org.tickwatt.plant.Baseline;

/** Baselines for successive energy periods. Each holds from its period's start, or from its arrival if that is later. */
public record SetPoint(int firstPeriod, List<Baseline> baselines) {}
