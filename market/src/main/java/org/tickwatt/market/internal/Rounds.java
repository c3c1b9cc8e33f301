package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.actors.Time;

/**
 * When a resource plans, and for what. Each round sets the base points from its start until the next one's, and offers
 * for the blocks whose gate no later round would meet. The ISO, the plant and the controller all go by it.
 */
public final class Rounds {
    /** When a resource solves, and what it may know. Events can change these. */
    public record Terms(long leadMicros, Stretch horizon, boolean foreseesSignal, boolean foreseesPrices) {}

    /**
     * The time that one round plans for.
     *
     * @param dueMicros the end of what it sets or offers; the rest is only looked at
     * @param days what the window counts as for a daily limit
     */
    public record Window(long startMicros, long dueMicros, long endMicros, double days) {}

    private final Iso iso;
    private final TimeGrid grid;
    private final Intervals starts;
    private final boolean longRounds;
    private final long usualLeadMicros;
    private final Timeline<Terms> terms;

    public Rounds(Iso iso, Stretch replan, Timeline<Terms> terms) {
        this.iso = iso;
        this.terms = terms;
        grid = iso.grid();
        starts = replan.localDay() ? grid.days() : new Intervals.Even(replan.micros(), 0);
        longRounds = replan.micros() > Time.HOUR;
        usualLeadMicros = usualLeadMicros(grid, iso.rules(), replan);
    }

    /**
     * The least lead that meets the gates. A controller that plans more often than blocks begin need not solve before each
     * block's gate, since an earlier round offers for it.
     */
    public static long usualLeadMicros(TimeGrid grid, MarketRules rules, Stretch replan) {
        return Math.max(
                rules.energy().gateMicros(),
                replan.micros() >= grid.blockMicros() ? rules.gate().aheadMicros() : 0);
    }

    public long usualLeadMicros() {
        return usualLeadMicros;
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

    /** Negative if that is before the run. Of rounds longer than an hour, the last such is solved at once, lest a day be lost. */
    public long solveMicros(int round) {
        long leadMicros = terms(round).leadMicros();
        long due = startMicros(round) - leadMicros;
        return due < 0 && longRounds && startMicros(round + 1) > leadMicros ? 0 : due;
    }

    /** The round that offers for a block; negative if none comes early enough. */
    public int offering(int block) {
        long latest = iso.rules().gate().closesMicros(grid, block) + usualLeadMicros;
        return latest < 0 ? -1 : at(Math.min(latest, grid.blocks().startMicros(block)));
    }

    public Window window(int round) {
        long start = startMicros(round);
        long due = Math.min(startMicros(round + 1), iso.endMicros());
        for (int block = grid.blocks().at(start);
                grid.blocks().startMicros(block) < iso.endMicros() && offering(block) <= round;
                block++) {
            due = offering(block) == round ? Math.max(due, grid.blocks().endMicros(block)) : due;
        }
        due = Math.min(iso.dataMicros(), grid.periodsBegun(due) * grid.periodMicros());
        Stretch horizon = terms(round).horizon();
        long horizonEnd = horizon.endMicros(grid, start);
        long end = Math.max(due, Math.min(iso.dataMicros(), horizonEnd));
        return new Window(
                start, due, end, horizon.localDay() && end == horizonEnd ? 1 : (double) (end - start) / TimeGrid.DAY);
    }

    /** How far a perfect forecast reaches, of any round whose prices leave before this time. */
    public long foreseenMicros(long beforeMicros, long advanceMicros) {
        long longestLead =
                allTerms().stream().mapToLong(Terms::leadMicros).max().orElseThrow();
        int end = Math.min(count(), starts.begun(beforeMicros + advanceMicros + longestLead));
        long reach = 0;
        for (int round = at(Math.max(0, beforeMicros - Time.HOUR)); round < end; round++) {
            if (terms(round).foreseesSignal() && solveMicros(round) - advanceMicros < beforeMicros) {
                reach = Math.max(reach, window(round).endMicros());
            }
        }
        return reach;
    }
}
