package org.tickwatt.scenarios.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.tickwatt.actors.Time;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.market.internal.Reserves;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.scenarios.results.ServiceResult;

/** Adds up one member's payments by block, and by service over the run. */
final class ServiceLedger {
    /** A block of which only a part has been settled. */
    private static final class Running {
        final MarketRecord.Payment first;
        int slots;
        double revenueUsd;
        int scoredSlots;
        double scores;

        Running(MarketRecord.Payment first) {
            this.first = first;
        }
    }

    private final String member;
    private final TimeGrid grid;
    private final Consumer<ServiceResult> out;
    private final Map<String, Running> running = new LinkedHashMap<>();
    private final Map<String, Double> revenueUsd = new LinkedHashMap<>();

    ServiceLedger(String member, Iso iso, Consumer<ServiceResult> out) {
        this.member = member;
        this.out = out;
        grid = iso.grid();
        iso.reserves().forEach(product -> revenueUsd.put(product.name(), 0.0));
        revenueUsd.remove(Reserves.NONE);
    }

    void add(MarketRecord.Settled hour) {
        for (MarketRecord.Payment payment : hour.payments()) {
            String service = payment.product().name();
            if (!revenueUsd.containsKey(service)) {
                continue;
            }
            Running sums = running.computeIfAbsent(service, name -> new Running(payment));
            sums.slots++;
            sums.revenueUsd += payment.usd();
            sums.scoredSlots += payment.score().isPresent() ? 1 : 0;
            sums.scores += payment.score().orElse(0);
            Block block = payment.award().block();
            if (block.startMicros() + sums.slots * grid.slotMicros() >= block.endMicros()) {
                running.remove(service);
                close(sums);
            }
        }
    }

    /** Closes the blocks that the run or the member's life ended in, and returns the revenue by service. */
    Map<String, Double> finish() {
        running.values().forEach(this::close);
        running.clear();
        return Collections.unmodifiableMap(revenueUsd);
    }

    private void close(Running sums) {
        Awards.Won award = sums.first.award();
        String service = sums.first.product().name();
        revenueUsd.merge(service, sums.revenueUsd, Double::sum);
        out.accept(new ServiceResult(
                member,
                service,
                grid.start().plusSeconds(award.block().startMicros() / Time.SECOND),
                (double) (sums.slots * grid.slotMicros()) / Time.MINUTE,
                award.mw(),
                sums.first.price().usdPerMwh(),
                sums.revenueUsd,
                sums.scoredSlots == 0 ? OptionalDouble.empty() : OptionalDouble.of(sums.scores / sums.scoredSlots)));
    }
}
