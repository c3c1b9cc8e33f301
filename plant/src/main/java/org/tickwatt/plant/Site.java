package org.tickwatt.plant;

import org.tickwatt.actors.Link;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Member;

/**
 * A member whose controller and plant are two participants, as a battery's are. The controller has the member's prices, offer and
 * award, and the plant its signal and meter.
 *
 * @param plantAward the plant's own copy of the awards
 */
public record Site(Member member, Link<Awards> plantAward, Link<SetPoint> setPoint, Link<Telemetry> telemetry) {}
