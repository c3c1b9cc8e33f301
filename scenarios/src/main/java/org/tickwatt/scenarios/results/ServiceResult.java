package org.tickwatt.scenarios.results;

import java.time.Instant;
import java.util.OptionalDouble;

/**
 * What one battery held and earned in one block of one service: a row of {@code services.csv}.
 *
 * @param service its name; without {@code iso.services} it is {@code regulation}, or {@code up} and {@code down}
 * @param time the start of the block, or of the run if that is later
 * @param minutes as much of the block as was run
 * @param usdPerMw what each MW is paid for an hour at a perfect score, without the performance part
 * @param score empty if there was no award, or nothing was requested
 */
public record ServiceResult(
        String battery,
        String service,
        Instant time,
        double minutes,
        double awardMw,
        double usdPerMw,
        double revenueUsd,
        OptionalDouble score) {}
