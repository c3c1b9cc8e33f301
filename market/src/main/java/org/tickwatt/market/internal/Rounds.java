package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.tickwatt.actors.Time;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Product;

/**
 * When a resource plans, and for what. Each round sets the base points from its start until the next one's, and offers
 * for the blocks whose gate no later round would meet. The ISO, the plant and the controller all go by it.
 */
public final class Rounds {
    /** When a resource solves, and what it may know. Events can change these. */
    public record Terms(long leadMicros, Stretch horizon, boolean foreseesSignal, boolean foreseesPrices) {}

    private final Iso iso;
    private final TimeGrid grid;
    private final Intervals starts;
    private final boolean longRounds;
    private final long usualLeadMicros;
    private final long longestLeadMicros;
    private final Timeline<Terms> terms;
    private final long pricesAdvanceMicros;

    public Rounds(Iso iso, Stretch replan, Timeline<Terms> terms, long pricesAdvanceMicros) {
        this.pricesAdvanceMicros = pricesAdvanceMicros;
        this.iso = iso;
        this.terms = terms;
        grid = iso.grid();
        starts = replan.localDay() ? grid.days() : new Intervals.Even(replan.micros(), 0);
        longRounds = replan.micros() > Time.HOUR;
        usualLeadMicros = usualLeadMicros(iso, replan);
        longestLeadMicros =
                terms.values().stream().mapToLong(Terms::leadMicros).max().orElseThrow();
    }

    /**
     * The least lead that meets the gates. A controller that plans more often than blocks begin need not solve before each
     * block's gate, since an earlier round offers for it.
     */
    public static long usualLeadMicros(Iso iso, Stretch replan) {
        return iso.services().stream()
                .map(Service::rules)
                .filter(rules -> replan.micros() >= rules.blockMicros())
                .mapToLong(rules -> rules.gate().aheadMicros())
                .reduce(iso.rules().energy().gateMicros(), Math::max);
    }

    public long usualLeadMicros() {
        return usualLeadMicros;
    }

    /** How long before each solve its prices must leave to arrive in time. */
    public long pricesAdvanceMicros() {
        return pricesAdvanceMicros;
    }

    /** The rounds that start within the run. */
    public int count() {
        return starts.begun(iso.endMicros());
    }

    /** The round that sets the base point at this time. */
    public int at(long micros) {
        return starts.at(micros);
    }

    public long startMicros(int round) {
        return starts.startMicros(round);
    }

    public Terms terms(int round) {
        return terms.at(startMicros(round));
    }

    public List<Terms> allTerms() {
        return terms.values();
    }

    /** Negative if that is before the run. */
    public long solveMicros(int round) {
        return isHurried(round)
                ? pricesAdvanceMicros
                : startMicros(round) - terms(round).leadMicros();
    }

    /**
     * Of rounds longer than an hour, the last whose prices would have to leave before the run is solved as soon as they can
     * arrive, lest a day be lost. It plans only for what it can still reach.
     */
    private boolean isHurried(int round) {
        if (!longRounds) {
            return false;
        }
        long neededMicros = pricesAdvanceMicros + terms(round).leadMicros();
        return startMicros(round) < neededMicros
                && startMicros(round + 1) > neededMicros
                && firstOpenMicros(round) < Math.min(startMicros(round + 1), iso.endMicros());
    }

    /** When a hurried round's plan is there, if its solve takes all the lead that the gates do not. */
    private long readyMicros(int round) {
        return pricesAdvanceMicros + Math.max(0, terms(round).leadMicros() - usualLeadMicros);
    }

    /** The start of a hurried round's first energy period whose base point it can still set. */
    private long firstOpenMicros(int round) {
        int period = grid.periodsBegun(readyMicros(round) + iso.rules().energy().gateMicros());
        return Math.max(startMicros(round), period * grid.periodMicros());
    }

    /** The round that offers for a block; negative if none comes early enough. */
    public int offering(Block block) {
        return block.product().direction() == Product.Direction.ENERGY
                ? offering(iso.dayAhead().orElseThrow().gateMicros(grid, block.index()), block.startMicros())
                : offering(iso.service(block.product()), block.index());
    }

    int offering(Service service, int block) {
        return offering(service.gateMicros(grid, block), service.blocks().startMicros(block));
    }

    private int offering(long gateMicros, long start) {
        long latest = gateMicros + usualLeadMicros;
        if (latest < 0) {
            return -1;
        }
        int round = at(Math.min(latest, start));
        boolean missed = isHurried(round) && (gateMicros < readyMicros(round) || start < firstOpenMicros(round));
        return missed ? -1 : round;
    }

    /** The reserves' blocks that a round offers for. */
    List<Block> open(int round) {
        List<Block> open = new ArrayList<>();
        for (Service service : iso.services()) {
            open(round, service.blocks(), block -> offering(service, block))
                    .forEach(block -> open.addAll(service.blocks(block)));
        }
        return List.copyOf(open);
    }

    /** The same of the day-ahead periods. */
    List<Block> openDayAhead(int round) {
        return iso.dayAhead()
                .map(market -> open(round, market.periods(), period -> offering(market.block(period))).stream()
                        .map(market::block)
                        .toList())
                .orElse(List.of());
    }

    private List<Integer> open(int round, Intervals blocks, IntUnaryOperator offeringRound) {
        List<Integer> open = new ArrayList<>();
        for (int block = blocks.at(startMicros(round)); blocks.startMicros(block) < iso.endMicros(); block++) {
            int offering = offeringRound.applyAsInt(block);
            if (offering > round) {
                break;
            }
            if (offering == round) {
                open.add(block);
            }
        }
        return open;
    }

    Bulletin.Window window(int round, List<Block> open, List<Block> openDayAhead) {
        long start = startMicros(round);
        long due = Math.min(startMicros(round + 1), iso.endMicros());
        due = Math.max(due, Math.max(endMicros(open), endMicros(openDayAhead)));
        due = Math.min(iso.dataMicros(), grid.periodsBegun(due) * grid.periodMicros());
        Stretch horizon = terms(round).horizon();
        long horizonEnd = horizon.endMicros(grid, start);
        long end = Math.max(due, Math.min(iso.dataMicros(), horizonEnd));
        return new Bulletin.Window(
                isHurried(round) ? firstOpenMicros(round) : start,
                due,
                end,
                horizon.localDay() && end == horizonEnd ? 1 : (double) (end - start) / TimeGrid.DAY);
    }

    private static long endMicros(List<Block> blocks) {
        long end = 0;
        for (Block block : blocks) {
            end = Math.max(end, block.endMicros());
        }
        return end;
    }

    /** How far a perfect forecast reaches, of any round whose prices leave in the hour before this time, or before the run. */
    public long foreseenMicros(long beforeMicros) {
        int end = Math.min(count(), starts.begun(beforeMicros + pricesAdvanceMicros + longestLeadMicros));
        long reach = 0;
        for (int round = at(Math.max(0, beforeMicros - Time.HOUR)); round < end; round++) {
            long leavesMicros = Math.max(0, solveMicros(round) - pricesAdvanceMicros);
            if (terms(round).foreseesSignal()
                    && leavesMicros < beforeMicros
                    && leavesMicros >= beforeMicros - Time.HOUR) {
                reach = Math.max(
                        reach, window(round, open(round), openDayAhead(round)).endMicros());
            }
        }
        return reach;
    }
}
