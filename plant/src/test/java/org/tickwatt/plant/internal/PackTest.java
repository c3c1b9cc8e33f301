package org.tickwatt.plant.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.Integrator;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Limit;
import org.tickwatt.plant.Ratings;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class PackTest {
    static final BatteryModel BATTERY = battery(10, false);

    static BatteryModel battery(double mw, boolean voltageLimits) {
        return BatteryModel.paper(new Ratings(1, mw, mw, mw), voltageLimits);
    }

    private static BatteryModel with(BatteryModel battery, Integrator.Type integrator) {
        PaperModel paper = (PaperModel) battery.storage();
        return battery.on(new PaperModel(paper.tables(), 1, paper.voltageLimits(), integrator));
    }

    private static double power(String profile, int step) {
        return switch (profile) {
            case "sine" -> 3 * Math.sin(2 * Math.PI * step / 300);
            case "square" -> step % 30 < 15 ? 6 : -5.2;
            case "charge" -> 0.3;
            case "discharge" -> -0.3;
            default -> 0;
        };
    }

    @ParameterizedTest
    @EnumSource
    void matchesTheReferenceSolution(Integrator.Type integrator) {
        var rows = Csv.read(Needs.shared("reference/plant.csv"));
        assertThat(rows).hasSize(30);
        for (Csv.Row row : rows) {
            double startFade = row.number("start_fade");
            Pack pack = new Pack(with(BATTERY, integrator), new CellState(row.number("start_soc"), startFade));
            for (int step = 0; step < row.integer("seconds") / 2; step++) {
                pack.step(power(row.text("profile"), step), 2);
            }
            assertThat(pack.state().soc()).as("%s", row).isCloseTo(row.number("soc"), within(1e-5));
            assertThat(pack.state().fade() - startFade)
                    .as("%s", row)
                    .isCloseTo(row.number("fade") - startFade, withinPercentage(0.01));
            assertThat(1e9 * Cell.A123_LFP.filmM(pack.state().fade())).isCloseTo(row.number("film_nm"), within(1e-4));
            assertThat(pack.volts()).as("%s", row).isCloseTo(row.number("volts"), within(1e-5));
        }
    }

    @Property(tries = 300, seed = "2")
    void randomPowersAndStepsBreakNoLimit(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.1, max = 0.9) double level,
            @ForAll @DoubleRange(min = 0, max = 0.19) double fade,
            @ForAll boolean voltageLimits,
            @ForAll boolean oversized) {
        double rating = oversized ? 40 : 10;
        Pack pack = new Pack(battery(rating, voltageLimits), new CellState(level * (1 - fade), fade));
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 100; i++) {
            double requested = random.nextDouble(-1.5, 1.5) * rating;
            double seconds = Math.pow(10, random.nextDouble(-6, 2.3));
            CellState before = pack.state();
            double delivered = pack.step(requested, seconds);

            assertThat(delivered / requested + 0.0).isBetween(0.0, 1 + 1e-12);
            assertThat(Math.abs(delivered)).isLessThanOrEqualTo(rating * (1 + 1e-9));
            // At rest on a limit, the side reaction alone moves the level, by 1e-8 a second at most.
            assertThat(pack.state().level()).isBetween(0.1 - 1e-5, 0.9 + 1e-5);
            assertThat(pack.state().fade()).isGreaterThanOrEqualTo(before.fade());
            assertThat(pack.volts()).isBetween(voltageLimits ? 2 - 1e-6 : 1, voltageLimits ? 3.65 + 1e-6 : 6);
            double curtailed = pack.takeCurtailedMwh().values().stream()
                    .mapToDouble(v -> v)
                    .sum();
            assertThat(curtailed).isCloseTo(Math.abs(requested - delivered) * seconds / 3600, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource
    void namesTheLimitThatBinds(Integrator.Type type) {
        assertThat(limits(BATTERY, type, 0.5, 0, 12)).containsOnlyKeys(Limit.POWER);
        assertThat(limits(BATTERY, type, 0.899, 0, 5)).containsOnlyKeys(Limit.FULL);
        assertThat(limits(BATTERY, type, 0.101, 0, -5)).containsOnlyKeys(Limit.EMPTY);
        assertThat(limits(BATTERY, type, 0.09, 0.19, -10)).containsOnlyKeys(Limit.SURFACE);
        assertThat(limits(battery(40, false), type, 0.6, 0.19, -40)).containsOnlyKeys(Limit.PEAK_POWER);
        assertThat(limits(battery(10, true), type, 0.7, 0.1, 10)).containsOnlyKeys(Limit.VOLTAGE);
    }

    private static Map<Limit, Double> limits(
            BatteryModel battery, Integrator.Type type, double soc, double fade, double mw) {
        Pack pack = new Pack(with(battery, type), new CellState(soc, fade));
        pack.step(mw, 2);
        return pack.takeCurtailedMwh();
    }
}
