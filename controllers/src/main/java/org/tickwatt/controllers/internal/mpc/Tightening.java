package org.tickwatt.controllers.internal.mpc;

import java.util.ArrayList;
import java.util.List;
import org.tickwatt.controllers.Margin;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.LinearLimit.Linear;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** Moves a slot's limits inwards by a margin, whichever rules they come from. */
record Tightening(Margin margin, List<Product> reserves) {
    Limits of(Limits limits) {
        if (margin.equals(Margin.NONE)) {
            return limits;
        }
        List<LinearLimit> all = new ArrayList<>(limits.all());
        // On a side where no rule asks for energy, the margin is from the battery's own level.
        if (all.stream().noneMatch(limit -> limit.left().perChargeableMwh() < 0)) {
            all.add(level(new Linear(0, -1, 0, Position.NONE)));
        }
        if (all.stream().noneMatch(limit -> limit.left().perDischargeableMwh() < 0)) {
            all.add(level(new Linear(-1, 0, 0, Position.NONE)));
        }
        return new Limits(all.stream().map(this::tightened).toList());
    }

    private static LinearLimit level(Linear left) {
        return new LinearLimit("level", left, 0, LinearLimit.Rank.ENERGY_RULE);
    }

    private LinearLimit tightened(LinearLimit limit) {
        Linear left = limit.left();
        double perMwh = Math.abs(left.perDischargeableMwh() - left.perChargeableMwh());
        double perMw = limit.countsEnergy() ? 0 : Math.abs(left.perNetMw());
        Position perAwardMw = Position.of(
                reserves,
                product -> left.perAwardMw().mw(product)
                        + perMwh * margin.hours().mw(product)
                        + perMw * margin.powerShare().mw(product));
        return new LinearLimit(
                limit.name(),
                new Linear(left.perDischargeableMwh(), left.perChargeableMwh(), left.perNetMw(), perAwardMw),
                limit.most() - perMwh * margin.carriedMwh(),
                limit.rank());
    }
}
