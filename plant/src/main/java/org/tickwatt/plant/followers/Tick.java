package org.tickwatt.plant.followers;

/**
 * What a battery or an aggregator is asked for. There is one at the start of each step, and another whenever a late message changes
 * the request within a step.
 *
 * @param name of the battery or the aggregator
 * @param requestMw the base point and what the signal calls for, together; for a member, its command
 */
public record Tick(String name, double timeSeconds, double stepSeconds, double requestMw, double basePointMw) {}
