package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.Link;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** What local droop asks on the true frequency, as the meters would show it: in means over the ISO's steps. */
public final class LocalCalls {
    /** For one of the ISO's steps, counted from the run's start: by area, the local reserves' calls. */
    public record Step(long index, List<Position> byArea) {}

    /** How they reach the market. */
    public record Feed(Link<Step> steps, int areas, int isoArea) {}

    private final LocalDroop droop;
    private final List<Product> products;
    private final int samplesPerStep;
    /** By area, and then as the products. */
    private final double[][] sums;

    private long samples;

    LocalCalls(Iso iso, GridSpec grid) {
        droop = new LocalDroop(iso);
        products = droop.products();
        samplesPerStep = (int) (iso.grid().stepMicros() / grid.stepMicros());
        sums = new double[grid.areas().size()][products.size()];
    }

    /** Takes the states at the start of one of the grid's steps. The last in a step of the ISO completes that. */
    Optional<Step> add(List<AreaState> states) {
        for (int area = 0; area < sums.length; area++) {
            Position called =
                    droop.at(states.get(area).errorHz(), Dispatch.NONE).perMw();
            for (int i = 0; i < products.size(); i++) {
                sums[area][i] += called.mw(products.get(i));
            }
        }
        if (++samples % samplesPerStep != 0) {
            return Optional.empty();
        }
        List<Position> means = new ArrayList<>();
        for (double[] sum : sums) {
            means.add(Position.of(products, product -> sum[products.indexOf(product)] / samplesPerStep));
            Arrays.fill(sum, 0);
        }
        return Optional.of(new Step(samples / samplesPerStep - 1, means));
    }
}
