package org.tickwatt.plant.internal;

import org.tickwatt.plant.BasePoint;

/** A base point that holds from the start of its hour, or from its arrival if that is later. */
public record SetPoint(int hour, BasePoint basePoint) {}
