package org.tickwatt.controllers.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.tickwatt.controllers.Situation;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.Prices;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.CellState;

/** Turns the ISO's message into a forecast. That message is its only window on the world. */
final class Forecaster {
    private final RandomGenerator random;
    private final List<SignalHour> prior = new ArrayList<>();
    private final SignalGenerator priorSignal;

    Forecaster(RandomGenerator random, RandomGenerator priorRandom) {
        this.random = random;
        priorSignal = StandIns.REGD.open(Instant.EPOCH, priorRandom);
    }

    Situation situation(ControllerSpec spec, Prices prices, CellState state) {
        List<SignalHour> samples = List.of();
        List<SignalHour> signals;
        switch (spec.forecast()) {
            case PERFECT ->
                signals = prices.signal()
                        .subList(
                                prices.hour() - prices.firstSignalHour(),
                                prices.signal().size());
            case PERSISTENCE -> signals = List.of(lastSeen(prices));
            default -> {
                samples = draw(prices, spec.samples());
                signals = List.of(mean(samples));
            }
        }
        List<Situation.Hour> horizon = new ArrayList<>();
        for (int h = 0; h < prices.horizonHours(); h++) {
            horizon.add(new Situation.Hour(
                    signals.get(h % signals.size()),
                    prices.future().isEmpty()
                            ? persist(prices, h)
                            : prices.future().get(h)));
        }
        return new Situation(prices.hour(), state, horizon, samples);
    }

    /** The next hour's regulation price is the latest known; later hours are as they were a day before, if known. */
    private static HourPrices persist(Prices prices, int ahead) {
        List<HourPrices> past = prices.past();
        HourPrices latest = new HourPrices(
                past.isEmpty() ? 0 : past.get(past.size() - 1).regulationUsdPerMw(), prices.energyUsdPerMwh());
        int hoursBack = 24 - (prices.hour() + ahead - prices.pastEndHour()) % 24;
        return ahead == 0 || hoursBack > past.size() ? latest : past.get(past.size() - hoursBack);
    }

    private SignalHour lastSeen(Prices prices) {
        long from = prices.knownSteps() - SignalHour.STEPS;
        return from < 0 ? prior(0) : new SignalHour(step -> prices.signalAt(from + step));
    }

    /** One from each slice of the hours seen, ranked by their means, since the mean is what fills or empties a battery. */
    private List<SignalHour> draw(Prices prices, int count) {
        int whole = (int) (prices.knownSteps() / SignalHour.STEPS) - prices.firstSignalHour();
        List<SignalHour> pool = new ArrayList<>(prices.signal().subList(0, whole));
        while (pool.size() < count) {
            pool.add(prior(pool.size()));
        }
        pool.sort(Comparator.comparingDouble(SignalHour::mean));
        List<SignalHour> samples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            samples.add(pool.get((int) ((i + random.nextDouble()) * pool.size() / count) % pool.size()));
        }
        return samples;
    }

    private SignalHour prior(int index) {
        while (prior.size() <= index) {
            prior.add(new SignalHour(step -> priorSignal.next()));
        }
        return prior.get(index);
    }

    private static SignalHour mean(List<SignalHour> samples) {
        return new SignalHour(step -> {
            double sum = 0;
            for (int i = 0; i < samples.size(); i++) {
                sum += samples.get(i).get(step);
            }
            return sum / samples.size();
        });
    }
}
