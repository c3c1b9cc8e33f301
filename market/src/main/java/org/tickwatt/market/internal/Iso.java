package org.tickwatt.market.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.tickwatt.actors.Time;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/**
 * All that a scenario says about the ISO.
 *
 * @param hours the length of the run
 * @param dataHours how far all sources reach; planners may look past the end of the run up to here
 */
public record Iso(
        TimeGrid grid,
        int hours,
        int dataHours,
        MarketRules rules,
        List<Service> services,
        PriceSource energyPrice,
        Optional<DayAhead> dayAhead) {

    public MarketDesign market() {
        return rules.design();
    }

    public List<Product> reserves() {
        return market().reserves();
    }

    /** The only one, in a market that the released views can express. */
    public Service firstService() {
        return services.get(0);
    }

    public Service service(Product reserve) {
        for (Service service : services) {
            if (service.products().contains(reserve)) {
                return service;
            }
        }
        throw new IllegalArgumentException("this market has no reserve " + reserve.name());
    }

    /** A step as one number: the strongest call to charge, with the strongest to discharge. Of one signal, that is its value. */
    public double signal(Dispatch dispatch) {
        double charge = 0;
        double discharge = 0;
        for (Product product : reserves()) {
            charge = Math.max(charge, dispatch.perMw().mw(product));
            discharge = Math.min(discharge, dispatch.perMw().mw(product));
        }
        return charge + discharge;
    }

    /** Each reserve's block at this time. */
    public List<Block> blocksAt(long micros) {
        List<Block> blocks = new ArrayList<>();
        for (Service service : services) {
            blocks.addAll(service.blocks(service.blocks().at(micros)));
        }
        return blocks;
    }

    /** The position at this time, from the MW of each block. */
    public Position position(long micros, ToDoubleFunction<Block> mw) {
        List<Block> blocks = blocksAt(micros);
        return Position.of(reserves(), product -> mw.applyAsDouble(blocks.get(product.index())));
    }

    /** Whether any signal depends on what the members do. */
    public boolean closedLoop() {
        return services.stream().anyMatch(service -> service.signal().closedLoop());
    }

    /** How late a response may be and still score in full, in the strictest service. */
    public long allowanceMicros() {
        return grid.stepMicros()
                * services.stream()
                        .mapToInt(service -> service.rules().pay().scorer().allowanceSteps())
                        .min()
                        .orElse(0);
    }

    public Instant start() {
        return grid.start();
    }

    public long endMicros() {
        return hours * Time.HOUR;
    }

    public long dataMicros() {
        return dataHours * Time.HOUR;
    }
}
