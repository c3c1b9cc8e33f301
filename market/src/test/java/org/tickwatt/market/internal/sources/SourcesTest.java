package org.tickwatt.market.internal.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.internal.grid.Agc;
import org.tickwatt.testing.Fixtures;

class SourcesTest {
    @TempDir
    Path folder;

    private SignalGenerator open(SignalProvider provider, String settings) {
        return Fixtures.read(folder, settings, provider::configure).open(Instant.EPOCH, RandomStream.of(7));
    }

    private List<SignalHour> hours(SignalProvider provider) {
        SignalGenerator generator = open(provider, "");
        return Stream.generate(() -> new SignalHour(k -> generator.next()))
                .limit(1000)
                .toList();
    }

    /** The targets are those of 119 real hours, which are themselves uncertain by about these tolerances. */
    @Test
    void regDHasTheStatisticsOfTheRealSignal() {
        List<SignalHour> hours = hours(new SyntheticRegD());
        double[] all = hours.stream()
                .flatMapToDouble(hour -> IntStream.range(0, 1800).mapToDouble(hour::get))
                .toArray();
        assertThat(deviation(all)).isCloseTo(0.64, within(0.02));
        assertThat(Arrays.stream(all).filter(value -> Math.abs(value) == 1).count() / (double) all.length)
                .isCloseTo(0.20, within(0.02));
        assertThat(hours.stream().mapToDouble(SignalHour::mileage).average().orElseThrow())
                .isCloseTo(28, within(1.5));
        assertThat(deviation(hours.stream().mapToDouble(SignalHour::mean).toArray()))
                .isCloseTo(0.15, within(0.015));
        assertThat(IntStream.of(5, 30, 60, 150, 300)
                        .mapToDouble(lag -> autocorrelation(all, lag))
                        .toArray())
                .containsExactly(new double[] {0.98, 0.72, 0.50, 0.14, -0.03}, within(0.04));
        double[] swings = hours.stream().mapToDouble(SourcesTest::largestSwing).toArray();
        assertThat(percentiles(swings, 10, 50, 90)).containsExactly(new double[] {0.066, 0.121, 0.208}, within(0.025));
    }

    @Test
    void skipCountsFromTheFirstRowOfAProductThatBeginsLate() throws IOException {
        Files.writeString(
                folder.resolve("late.csv"),
                "utc,p\n2024-06-17 00:00,\n2024-06-17 01:00,\n2024-06-17 02:00,5\n2024-06-17 03:00,6\n");
        assertThat(Stream.of("0h", "2h", "3h")
                        .map(skip -> Fixtures.read(
                                folder,
                                "path = late.csv, skip = " + skip,
                                s -> Recorded.read(s, Quantity.ENERGY_PRICE, Duration.ofHours(1))))
                        .map(recorded -> recorded.series().from(0).getAsDouble()))
                .containsExactly(5.0, 5.0, 6.0);
    }

    @Test
    void regAMovesFiveToSixMilesAnHour() {
        assertThat(hours(new SyntheticRegA()).stream()
                        .mapToDouble(SignalHour::mileage)
                        .average()
                        .orElseThrow())
                .isBetween(5.0, 6.0);
    }

    @Test
    void pricesHaveTheStatisticsOfThePapersYear() {
        double[] regulation = prices(PriceKind.REGULATION);
        assertThat(Arrays.stream(regulation).average().orElseThrow()).isCloseTo(30, withinPercentage(8));
        double[] found = percentiles(regulation, 10, 50, 90, 99);
        double[] real = {7, 21, 55, 206};
        for (int i = 0; i < real.length; i++) {
            assertThat(found[i]).isCloseTo(real[i], withinPercentage(10));
        }
        double[] logs = Arrays.stream(regulation).map(Math::log1p).toArray();
        assertThat(autocorrelation(logs, 1)).isCloseTo(0.61, within(0.03));
        assertThat(autocorrelation(logs, 24)).isCloseTo(0.39, within(0.03));
        assertThat(Arrays.stream(prices(PriceKind.ENERGY)).average().orElseThrow())
                .isCloseTo(127, withinPercentage(2));
    }

    @Test
    void wavesBeginByDischarging() {
        assertThat(DoubleStream.generate(open(new Wave.Sine(), "period = 8s, amplitude = 0.5")::next)
                        .limit(5)
                        .toArray())
                .containsExactly(new double[] {0, 0.5, 0, -0.5, 0}, within(1e-15));
        assertThat(DoubleStream.generate(open(new Wave.Square(), "period = 8s")::next)
                        .limit(5)
                        .toArray())
                .containsExactly(1, 1, -1, -1, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "fcr,49.990,0",
        "fcr,49.989,0.055",
        "fcr,50.100,-0.5",
        "fcr,49.7,1",
        "fcr,59.9,0.5",
        "dynamic-containment,50.015,0",
        "dynamic-containment,49.8,0.05",
        "dynamic-containment,49.65,0.525",
        "dynamic-moderation,50.1,-0.05",
        "dynamic-moderation,50.15,-0.525",
        "dynamic-regulation,49.8925,0.5"
    })
    void droopFollowsItsService(String service, String hertz, double discharge) throws IOException {
        Files.writeString(folder.resolve("f.csv"), "Frequency\n" + hertz + "\n");
        assertThat(open(new Droop(), "path = f.csv, step = 2s, service = " + service)
                        .next())
                .isCloseTo(discharge, within(1e-9));
    }

    /** With no regulation the grid is of second order: Δf(s) = −ΔP (1 + sT) / (s ((Ms + D)(1 + sT) + K)), per unit. */
    @Test
    void aTripWithoutBatteriesMatchesTheClosedForm() {
        SignalGenerator grid = open(new Agc(), "load-noise-mw = 0, slow-mw = 0, trips = [{ at = 0s, mw = 20 }]");
        double mass = 10;
        double lag = 8;
        double stiffness = 1 + 20;
        double decay = (mass + lag) / (2 * mass * lag);
        double omega = Math.sqrt(stiffness / (mass * lag) - decay * decay);
        double settled = -0.02 / stiffness;
        for (int t = 0; t < 200; t += 2) {
            grid.next();
            double sine = (-0.02 / mass - decay * settled) / omega;
            double perUnit =
                    settled + Math.exp(-decay * t) * (sine * Math.sin(omega * t) - settled * Math.cos(omega * t));
            assertThat(grid.frequencyErrorHz().orElseThrow()).isCloseTo(60 * perUnit, within(1e-9));
        }
    }

    @Test
    void slowUnitsRemoveTheErrorOfATrip() {
        SignalGenerator grid = open(new Agc(), "load-noise-mw = 0, trips = [{ at = 0s, mw = 20 }]");
        double last = 0;
        for (int k = 0; k < 6 * 1800; k++) {
            grid.observe(5 * last);
            last = grid.next();
        }
        assertThat(grid.frequencyErrorHz().orElseThrow()).isCloseTo(0, within(1e-5));
        assertThat(last).isCloseTo(0, within(1e-3));
    }

    private double[] prices(PriceKind kind) {
        var source = Fixtures.read(folder, "", settings -> new SyntheticPrice().configure(settings, kind));
        return DoubleStream.generate(source.open(Instant.EPOCH, RandomStream.of(7)))
                .limit(400_000)
                .toArray();
    }

    private static double largestSwing(SignalHour hour) {
        double energy = 0;
        double largest = 0;
        for (int k = 0; k < 1800; k++) {
            energy += (hour.get(k) - hour.mean()) / 1800;
            largest = Math.max(largest, Math.abs(energy));
        }
        return largest;
    }

    private static double[] percentiles(double[] values, double... percents) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return Arrays.stream(percents)
                .map(percent -> sorted[(int) (percent / 100 * sorted.length)])
                .toArray();
    }

    private static double deviation(double[] values) {
        return Math.sqrt(covariance(values, 0));
    }

    private static double autocorrelation(double[] values, int lag) {
        return covariance(values, lag) / covariance(values, 0);
    }

    private static double covariance(double[] values, int lag) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += (values[i] - mean) * (values[i - lag] - mean);
        }
        return sum / values.length;
    }
}
