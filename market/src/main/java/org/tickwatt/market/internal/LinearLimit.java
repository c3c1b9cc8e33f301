package org.tickwatt.market.internal;

import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Position;

/** One inequality of a {@link Rule}: its left side is at most {@code most}. */
public record LinearLimit(String name, Linear left, double most, Rank rank) {
    /**
     * A sum over a resource's state and position, each with its factor. The level counts as the energy that the meter could
     * still give or take, since the ISO knows no more of it; net power is the base point, positive to charge.
     */
    public record Linear(double perDischargeableMwh, double perChargeableMwh, double perNetMw, Position perAwardMw) {}

    /** Where not all can hold, what comes first here gives way first. */
    public enum Rank {
        TERMINAL_LEVEL(100),
        CYCLES(300),
        /** Its shortfall is in MWh. */
        ENERGY_RULE(2e3),
        /** Its shortfall is in MW. */
        POWER_RULE(1e5),
        /** The battery's own limits. Breaking one is curtailment, and no shortfall. */
        EQUIPMENT(2e5);

        /** What missing by a unit of energy costs a plan, in multiples of the largest price. */
        public final double weight;

        Rank(double weight) {
            this.weight = weight;
        }
    }

    public boolean countsEnergy() {
        return left.perDischargeableMwh != 0 || left.perChargeableMwh != 0;
    }

    public boolean countsAwards() {
        return !left.perAwardMw.isNone();
    }

    public double takenBy(Position awards) {
        return left.perAwardMw.dot(awards);
    }

    /** What the state and the base point leave for the awards. */
    public double available(Headroom room, double netMw) {
        return most
                - term(left.perDischargeableMwh, room.dischargeableMwh())
                - term(left.perChargeableMwh, room.chargeableMwh())
                - left.perNetMw * netMw;
    }

    /** A resource that stores nothing has an infinite headroom. */
    private static double term(double factor, double mwh) {
        return factor == 0 ? 0 : factor * mwh;
    }
}
