package org.tickwatt.arbitrage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;
import org.tickwatt.testing.Needs;

/** The benchmark group {@code arbitrage} has every row. */
class ArbitrageTest {
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"ercot-apart-wear", "gb-dr"})
    void aWholeSimulationEarnsTheReferenceOptimum(String name, @TempDir Path folder) {
        ArbitrageRow row = ArbitrageRow.all(Needs.shared("data"), folder).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(row.earned()).isCloseTo(row.profit(), within(0.01 * (double) row.days()));
    }

    @Test
    void randomAndNegativePricesGiveAnotherSolversOptimum() {
        for (int seed = 0; seed < Integer.getInteger("fuzz.tries", 12); seed++) {
            Random random = new Random(seed);
            SignalTrace silence = new SignalTrace(30, 60, step -> 0);
            List<Outlook.Slot> slots = IntStream.range(0, 8)
                    .mapToObj(t -> new Outlook.Slot(t / 2, t, silence, Math.rint(random.nextGaussian(-10, 40))))
                    .toList();
            List<Outlook.Block> blocks = IntStream.range(0, 4)
                    .mapToObj(block -> new Outlook.Block(
                            new ReservePrices(0, random.nextInt(-3, 15), random.nextInt(-3, 15), 0),
                            Outlook.Standing.OFFERED,
                            Reserve.NONE))
                    .toList();
            MarketTerms terms = new MarketTerms(false, true, false, random.nextInt(3) / 4.0, random.nextInt(2) / 4.0);
            Outlook outlook = new Outlook(
                    0, new CellState(0.5, 0), OptionalDouble.empty(), terms, slots, blocks, 8, 1, List.of());
            BatteryModel battery = new BatteryModel(
                    new Reservoir(1),
                    new Ratings(1, 1, random.nextDouble(0.7, 1.3), random.nextDouble(0.7, 1.3)),
                    Converter.of(0.85),
                    new Levels(0, 1));
            ReferenceProgram program = new ReferenceProgram(outlook, battery, random.nextInt(2));
            assertThat(program.byTickwatt()).as("seed %d", seed).isCloseTo(program.byTrying(), within(0.005));
        }
    }
}
