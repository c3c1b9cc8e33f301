package org.tickwatt.controllers.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.internal.forecast.Margins;
import org.tickwatt.controllers.internal.forecast.PriceForecast;
import org.tickwatt.controllers.internal.forecast.RecentCalls;
import org.tickwatt.inputs.internal.Restep;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.DayAhead;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.OwnPrices;
import org.tickwatt.market.internal.Rounds;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.market.internal.SteadyCall;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Dispatch;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.CellState;

/** Turns the ISO's message into a horizon. That message and the user's forecasts are all that it knows. */
final class Forecaster {
    /** So many hours of the stand-in give a typical forecast its first mean and spread. */
    private static final int PRIOR_HOURS = 8;

    private final Iso iso;
    private final TimeGrid grid;
    private final Rounds rounds;
    private final long seed;
    private final RandomGenerator random;
    private final Map<List<OwnPrices.Part>, OwnPrices> ownPrices = new HashMap<>();
    private final List<Calls> prior = new ArrayList<>();
    private final DoubleSupplier priorSignal;
    private @Nullable RecentCalls recent;

    Forecaster(Iso iso, Rounds rounds, long seed, String name) {
        this.iso = iso;
        this.rounds = rounds;
        this.seed = seed;
        random = RandomStream.of(seed, "samples", name);
        grid = iso.grid();
        priorSignal = Restep.of(
                StandIns.REGD.open(Instant.EPOCH, RandomStream.of(seed, "prior", name))::next,
                Time.micros(StandIns.REGD.heldFor()),
                grid.stepMicros());
    }

    /** The blocks that earlier rounds offered for are fixed at {@code heldMw}. */
    Horizon horizon(ControllerSpec spec, Bulletin bulletin, Condition state, ToDoubleFunction<Block> heldMw) {
        Bulletin.Window window = bulletin.window();
        SignalForecast forecast = spec.brief().forecast();
        List<Calls> samples = forecast == SignalForecast.SAMPLED ? draw(bulletin, spec.samples()) : List.of();
        LongFunction<Calls> signal =
                switch (forecast) {
                    case PERFECT -> micros -> slot(bulletin.signal().get((int) (micros / Time.HOUR)), micros);
                    case PERSISTENCE -> repeated(lastSeen(bulletin), window);
                    case ZERO -> repeated(hour(product -> step -> 0), window);
                    case SAMPLED -> repeated(mean(samples), window);
                    case TYPICAL -> micros -> recent(bulletin).slot();
                };
        PriceForecast prices = new PriceForecast(iso, bulletin, ownPrices(spec, window.startMicros()));
        int count = grid.slots(window.endMicros() - window.startMicros());
        int firstPeriod = grid.period(window.startMicros());
        List<Horizon.Slot> slots = new ArrayList<>();
        List<Horizon.Lot> lots = new ArrayList<>();
        List<Horizon.Lot> dayAhead = new ArrayList<>();
        Integer[] running = new Integer[iso.reserves().size()];
        for (int slot = 0; slot < count; slot++) {
            long micros = window.startMicros() + slot * grid.slotMicros();
            for (Product product : iso.reserves()) {
                if (slot == 0 || lots.get(running[product.index()]).untilSlot() == slot) {
                    Service service = iso.service(product);
                    Block block = service.block(product, service.blocks().at(micros));
                    running[product.index()] = lots.size();
                    lots.add(lot(block, bulletin, prices, heldMw));
                }
            }
            int period = grid.period(micros);
            double energyUsdPerMwh = prices.energyUsdPerMwh(period);
            if (iso.dayAhead().isPresent()) {
                if (slot == 0 || dayAhead.get(dayAhead.size() - 1).untilSlot() == slot) {
                    DayAhead market = iso.dayAhead().get();
                    dayAhead.add(lot(market.block(market.periods().at(micros)), bulletin, prices, heldMw));
                }
                Horizon.Lot lot = dayAhead.get(dayAhead.size() - 1);
                energyUsdPerMwh = lot.isOffered() ? lot.price().usdPerMwh() : energyUsdPerMwh;
            }
            slots.add(new Horizon.Slot(List.of(running), period - firstPeriod, signal.apply(micros), energyUsdPerMwh));
        }
        Horizon horizon = new Horizon(
                window.startMicros(),
                new CellState(state.soc(), state.fade()),
                state.celsius(),
                state.inverterMw(),
                iso.market(),
                slots,
                lots,
                dayAhead,
                grid.slots(window.dueMicros() - window.startMicros()),
                window.days(),
                samples,
                forecast == SignalForecast.PERFECT ? Optional.empty() : latest(bulletin),
                state.history());
        return forecast == SignalForecast.TYPICAL ? withMargins(horizon, spec, bulletin) : horizon;
    }

    private Horizon.Lot lot(Block block, Bulletin bulletin, PriceForecast prices, ToDoubleFunction<Block> heldMw) {
        Bulletin.Window window = bulletin.window();
        int from = grid.slots(Math.max(0, block.startMicros() - window.startMicros()));
        int until = grid.slots(Math.min(block.endMicros(), window.endMicros()) - window.startMicros());
        Horizon.Lot lot = new Horizon.Lot(block, from, until, prices.of(block), standing(block, bulletin), 0);
        return lot.isFixed() ? lot.fixedAt(heldMw.applyAsDouble(block)) : lot;
    }

    /** The signal by step, with what is expected where the bulletin does not know it: typical calls, or else none. */
    LongFunction<Dispatch> signal(ControllerSpec spec, Bulletin bulletin) {
        if (spec.brief().forecast() != SignalForecast.TYPICAL) {
            return bulletin::dispatchAt;
        }
        Calls typical = recent(bulletin).slot();
        return step ->
                step < bulletin.knownSteps() ? bulletin.dispatchAt(step) : typical.at((int) (step % typical.steps()));
    }

    private OwnPrices ownPrices(ControllerSpec spec, long fromMicros) {
        OwnPrices own = ownPrices.computeIfAbsent(spec.ownPrices(), parts -> new OwnPrices(iso, parts, seed));
        own.forgetBefore(fromMicros);
        return own;
    }

    private RecentCalls recent(Bulletin bulletin) {
        if (recent == null) {
            recent = new RecentCalls(
                    grid,
                    iso.reserves(),
                    IntStream.range(0, PRIOR_HOURS).mapToObj(this::prior).toList());
        }
        recent.hear(bulletin);
        return recent;
    }

    private Horizon withMargins(Horizon horizon, ControllerSpec spec, Bulletin bulletin) {
        long startMicros = horizon.startMicros();
        long unseenMicros = Math.max(0, startMicros - bulletin.knownSteps() * grid.stepMicros());
        long replanMicros = Math.max(
                rounds.startMicros(bulletin.round() + 1) - startMicros,
                spec.brief().replan().micros());
        return new Margins(recent(bulletin), spec.marginDeviations(), unseenMicros, replanMicros).addTo(horizon);
    }

    /** From a later slot on, which begins an energy period, and from another state. */
    static Horizon rest(Horizon whole, int first, Condition state) {
        List<Horizon.Lot> kept =
                whole.lots().stream().filter(lot -> lot.untilSlot() > first).toList();
        int firstPeriod = whole.slots().get(first).period();
        List<Horizon.Slot> slots = whole.slots().stream()
                .skip(first)
                .map(slot -> new Horizon.Slot(
                        slot.lots().stream()
                                .map(lot -> kept.indexOf(whole.lots().get(lot)))
                                .toList(),
                        slot.period() - firstPeriod,
                        slot.calls(),
                        slot.energyUsdPerMwh(),
                        slot.margin()))
                .toList();
        return new Horizon(
                whole.startMicros() + Math.round(first * whole.slotHours() * Time.HOUR),
                new CellState(state.soc(), state.fade()),
                state.celsius(),
                state.inverterMw(),
                whole.market(),
                slots,
                from(first, kept),
                from(first, whole.dayAhead()),
                whole.dueSlots() - first,
                whole.days() * slots.size() / whole.slots().size(),
                whole.samples(),
                Optional.empty(),
                state.history());
    }

    /** Those that last beyond a slot, with their slots counted from it. */
    private static List<Horizon.Lot> from(int first, List<Horizon.Lot> lots) {
        return lots.stream()
                .filter(lot -> lot.untilSlot() > first)
                .map(lot -> new Horizon.Lot(
                        lot.block(),
                        Math.max(0, lot.fromSlot() - first),
                        lot.untilSlot() - first,
                        lot.price(),
                        lot.standing(),
                        lot.fixedMw()))
                .toList();
    }

    private Optional<Outlook.Seen> latest(Bulletin bulletin) {
        long known = bulletin.knownSteps();
        double ageSeconds = (double) (bulletin.window().startMicros() - known * grid.stepMicros()) / Time.SECOND;
        return known > 0 && ageSeconds >= 0
                ? Optional.of(new Outlook.Seen(iso.signal(bulletin.dispatchAt(known - 1)), ageSeconds))
                : Optional.empty();
    }

    private Outlook.Standing standing(Block block, Bulletin bulletin) {
        int offering = rounds.offering(block);
        if (offering < bulletin.round()) {
            return Outlook.Standing.FIXED;
        }
        return offering == bulletin.round() && block.startMicros() < iso.endMicros()
                ? Outlook.Standing.OFFERED
                : Outlook.Standing.LATER;
    }

    /** Each slot of the hour is cut once. */
    private LongFunction<Calls> repeated(Calls hour, Bulletin.Window window) {
        Map<Long, Calls> parts = new HashMap<>();
        return micros -> parts.computeIfAbsent((micros - window.startMicros()) % Time.HOUR, into -> slot(hour, into));
    }

    private Calls slot(Calls hour, long micros) {
        int from = grid.steps(micros % Time.HOUR);
        return hour.slice(from, from + grid.steps(grid.slotMicros()));
    }

    private Calls hour(Function<Product, IntToDoubleFunction> valueOfStep) {
        return Calls.of(
                iso.reserves(),
                product -> new SignalTrace(grid.stepsPerHour(), grid.stepSeconds(), valueOfStep.apply(product)));
    }

    private Calls lastSeen(Bulletin bulletin) {
        int perHour = grid.stepsPerHour();
        long from = bulletin.knownSteps() - perHour;
        if (from < 0) {
            return prior(0);
        }
        int into = (int) (from % perHour);
        Calls earlier = bulletin.signal().get((int) (from / perHour));
        if (into == 0) {
            return earlier;
        }
        Calls later = bulletin.signal().get((int) (from / perHour) + 1);
        return hour(product ->
                step -> (into + step < perHour ? earlier : later).of(product).get((into + step) % perHour));
    }

    /** One from each slice of the hours seen, ranked by their means, since the mean is what fills or empties a battery. */
    private List<Calls> draw(Bulletin bulletin, int count) {
        int whole = (int) (bulletin.knownSteps() / grid.stepsPerHour())
                - bulletin.signal().first();
        List<Calls> pool = new ArrayList<>(bulletin.signal().values().subList(0, whole));
        while (pool.size() < count) {
            pool.add(prior(pool.size()));
        }
        Position oneMw = Position.of(iso.reserves(), product -> 1);
        pool.sort(Comparator.comparingDouble(hour -> hour.meanMw(oneMw)));
        List<Calls> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            samples.add(pool.get((int) ((i + random.nextDouble()) * pool.size() / count) % pool.size()));
        }
        return samples;
    }

    private Calls prior(int index) {
        while (prior.size() <= index) {
            SignalTrace hour =
                    new SignalTrace(grid.stepsPerHour(), grid.stepSeconds(), step -> priorSignal.getAsDouble());
            // A steady call is part of the rules, and so known before it is seen.
            prior.add(Calls.of(
                    iso.reserves(),
                    product -> iso.service(product).signal() instanceof SteadyCall steady
                            ? new SignalTrace(hour.steps(), hour.stepSeconds(), step -> 0 - steady.discharge())
                            : hour));
        }
        return prior.get(index);
    }

    private Calls mean(List<Calls> samples) {
        return hour(product -> {
            SignalTrace[] traces =
                    samples.stream().map(sample -> sample.of(product)).toArray(SignalTrace[]::new);
            return step -> {
                double sum = 0;
                for (SignalTrace trace : traces) {
                    sum += trace.get(step);
                }
                return sum / traces.length;
            };
        });
    }
}
