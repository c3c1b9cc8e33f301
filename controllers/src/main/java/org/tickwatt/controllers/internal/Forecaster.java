package org.tickwatt.controllers.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Bulletin;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.plant.CellState;

/** Turns the ISO's message into an outlook. That message is its only window on the world. */
final class Forecaster {
    private final Iso iso;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final RandomGenerator random;
    private final List<SignalTrace> prior = new ArrayList<>();
    private final DoubleSupplier priorSignal;

    Forecaster(Iso iso, Rounds rounds, RandomGenerator random, RandomGenerator priorRandom) {
        this.iso = iso;
        this.rounds = rounds;
        this.random = random;
        grid = iso.grid();
        priorSignal = Restep.of(
                StandIns.REGD.open(Instant.EPOCH, priorRandom)::next,
                Time.micros(StandIns.REGD.heldFor()),
                grid.stepMicros());
    }

    /** The blocks that earlier rounds offered for are fixed at {@code held}. */
    Outlook outlook(ControllerSpec spec, Bulletin bulletin, Condition state, IntFunction<Reserve> held) {
        Rounds.Window window = bulletin.window();
        SignalForecast forecast = spec.brief().forecast();
        List<SignalTrace> samples = forecast == SignalForecast.SAMPLED ? draw(bulletin, spec.samples()) : List.of();
        LongFunction<SignalTrace> signal =
                switch (forecast) {
                    case PERFECT -> micros -> slot(bulletin.signal().get((int) (micros / Time.HOUR)), micros);
                    case PERSISTENCE -> repeated(lastSeen(bulletin), window);
                    case ZERO -> repeated(hour(step -> 0), window);
                    case SAMPLED -> repeated(mean(samples), window);
                };
        PriceForecast prices = new PriceForecast(grid, bulletin);
        int firstBlock = grid.blocks().at(window.startMicros());
        int firstPeriod = grid.period(window.startMicros());
        List<Outlook.Slot> slots = new ArrayList<>();
        List<Outlook.Block> blocks = new ArrayList<>();
        for (long micros = window.startMicros(); micros < window.endMicros(); micros += grid.slotMicros()) {
            int block = grid.blocks().at(micros);
            if (block - firstBlock == blocks.size()) {
                Outlook.Standing standing = standing(block, bulletin.round());
                blocks.add(new Outlook.Block(
                        prices.reserve(block),
                        standing,
                        standing == Outlook.Standing.FIXED ? held.apply(block) : Reserve.NONE));
            }
            int period = grid.period(micros);
            slots.add(new Outlook.Slot(
                    block - firstBlock, period - firstPeriod, signal.apply(micros), prices.energyUsdPerMwh(period)));
        }
        int due = (int) ((window.dueMicros() - window.startMicros()) / grid.slotMicros());
        return new Outlook(
                window.startMicros(),
                new CellState(state.soc(), state.fade()),
                state.celsius(),
                iso.rules().terms(),
                slots,
                blocks,
                due,
                window.days(),
                samples,
                forecast == SignalForecast.PERFECT ? Optional.empty() : latest(bulletin));
    }

    private Optional<Outlook.Seen> latest(Bulletin bulletin) {
        long known = bulletin.knownSteps();
        double ageSeconds = (double) (bulletin.window().startMicros() - known * grid.stepMicros()) / Time.SECOND;
        return known > 0 && ageSeconds >= 0
                ? Optional.of(new Outlook.Seen(bulletin.signalAt(known - 1), ageSeconds))
                : Optional.empty();
    }

    private Outlook.Standing standing(int block, int round) {
        int offering = rounds.offering(block);
        if (offering < round) {
            return Outlook.Standing.FIXED;
        }
        return offering == round && grid.blocks().startMicros(block) < iso.endMicros()
                ? Outlook.Standing.OFFERED
                : Outlook.Standing.LATER;
    }

    private LongFunction<SignalTrace> repeated(SignalTrace hour, Rounds.Window window) {
        return micros -> slot(hour, micros - window.startMicros());
    }

    private SignalTrace slot(SignalTrace hour, long micros) {
        int from = grid.steps(micros % Time.HOUR);
        return hour.slice(from, from + grid.steps(grid.slotMicros()));
    }

    private SignalTrace hour(IntToDoubleFunction valueOfStep) {
        return new SignalTrace(grid.stepsPerHour(), grid.stepSeconds(), valueOfStep);
    }

    private SignalTrace lastSeen(Bulletin bulletin) {
        long from = bulletin.knownSteps() - grid.stepsPerHour();
        if (from < 0) {
            return prior(0);
        }
        int perHour = grid.stepsPerHour();
        int into = (int) (from % perHour);
        SignalTrace earlier = bulletin.signal().get((int) (from / perHour));
        if (into == 0) {
            return earlier;
        }
        SignalTrace later = bulletin.signal().get((int) (from / perHour) + 1);
        return hour(step -> into + step < perHour ? earlier.get(into + step) : later.get(into + step - perHour));
    }

    /** One from each slice of the hours seen, ranked by their means, since the mean is what fills or empties a battery. */
    private List<SignalTrace> draw(Bulletin bulletin, int count) {
        int whole = (int) (bulletin.knownSteps() / grid.stepsPerHour())
                - bulletin.signal().first();
        List<SignalTrace> pool = new ArrayList<>(bulletin.signal().values().subList(0, whole));
        while (pool.size() < count) {
            pool.add(prior(pool.size()));
        }
        pool.sort(Comparator.comparingDouble(SignalTrace::mean));
        List<SignalTrace> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            samples.add(pool.get((int) ((i + random.nextDouble()) * pool.size() / count) % pool.size()));
        }
        return samples;
    }

    private SignalTrace prior(int index) {
        while (prior.size() <= index) {
            prior.add(hour(step -> priorSignal.getAsDouble()));
        }
        return prior.get(index);
    }

    private SignalTrace mean(List<SignalTrace> samples) {
        return hour(step -> {
            double sum = 0;
            for (int i = 0; i < samples.size(); i++) {
                sum += samples.get(i).get(step);
            }
            return sum / samples.size();
        });
    }
}
