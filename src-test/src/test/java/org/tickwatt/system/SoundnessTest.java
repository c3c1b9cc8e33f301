package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.testing.Csv;

/** What must hold in any scenario. {@code -Dsoundness.tries=1000} draws more, and {@code -Dsoundness.from} others. */
class SoundnessTest {
    @TempDir
    Path folder;

    private DrawnScenario drawn;
    private Path out;
    private Model model;
    private PlantSpec plant;
    private JsonNode summary;

    static LongStream seeds() {
        long from = Long.getLong("soundness.from", 0);
        return LongStream.range(from, from + Long.getLong("soundness.tries", 8));
    }

    private static double sum(List<Csv.Row> rows, ToDoubleFunction<Csv.Row> value) {
        return rows.stream().mapToDouble(value).sum();
    }

    private List<Csv.Row> rows(String table, String battery) {
        return Cli.rows(out.resolve(Files.exists(out.resolve(table)) ? table : "hours.csv"), battery);
    }

    private double total(String battery, String field) {
        return summary.get("batteries").get(battery).get(field).asDouble();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDrawnScenarioIsSound(long seed) throws IOException {
        drawn = new DrawnScenario(seed);
        drawn.writeData(folder, Integer.MAX_VALUE);
        out = Cli.results(folder, "all", drawn.all());
        summary = Json.MAPPER.readTree(out.resolve("summary.json").toFile());
        model = ModelReader.read(Draft.ofFile(folder.resolve("all.conf"), Plugins.onClassPath(), false));
        plant = model.batteries().get(0).plant();
        for (String battery : List.of("blind", "high", "low")) {
            moneyAddsUp(battery);
            energyAddsUp(battery);
            limitsHold(battery);
        }
        theFutureChangesNothingBeforeIt();
        double low = ownMeasureUsd("low");
        assertThat(ownMeasureUsd("high"))
                .as("high-fidelity by its own measure in%n%s", drawn.all())
                .isGreaterThanOrEqualTo(low - 0.02 * Math.abs(low) - 0.01 * drawn.energyMwh);
    }

    private void moneyAddsUp(String battery) {
        List<Csv.Row> periods = rows("periods.csv", battery);
        double cents = 1e-6 * drawn.energyMwh;
        for (String column : List.of("revenue_usd", "cost_usd", "energy_revenue_usd")) {
            for (List<Csv.Row> table : List.of(periods, rows("hours.csv", battery))) {
                assertThat(sum(table, row -> row.number(column)))
                        .as("%s of %s", column, battery)
                        .isCloseTo(total(battery, column), within(cents));
            }
        }
        for (Csv.Row period : periods) {
            boolean hourly = !period.header().contains("minutes");
            double boughtMwh = period.number(hourly ? "purchase_mw" : "purchased_mwh");
            double energyUsd = period.number("energy_revenue_usd");
            assertThat(energyUsd - period.number("cost_usd"))
                    .as("energy in %s", period)
                    .isCloseTo((period.number("sold_mwh") - boughtMwh) * period.number("energy_price"), within(cents));
        }
        List<Csv.Row> blocks = rows("services.csv", battery);
        for (Csv.Row block : blocks) {
            double fullPayUsd = block.number("award_mw") * block.number("price") * block.number("minutes") / 60;
            assertThat(block.number("revenue_usd")).as("%s", block).isBetween(0.0, fullPayUsd + cents);
        }
        assertThat(sum(blocks, block -> block.number("revenue_usd")))
                .as("the reserves of %s", battery)
                .isCloseTo(total(battery, "revenue_usd") - total(battery, "energy_revenue_usd"), within(cents));
    }

    private void energyAddsUp(String battery) {
        List<Csv.Row> ticks = rows("ticks.csv", battery);
        double rounding = 1e-7 * drawn.energyMwh;
        assertThat(DrawnScenario.STEP_HOURS * sum(ticks, tick -> tick.number("delivered_mw")))
                .as("the meter of %s", battery)
                .isCloseTo(total(battery, "charged_mwh") - total(battery, "discharged_mwh"), within(rounding));
        // On ideal links the power is steady within a step, so the converter's loss follows from its mean.
        if (plant.battery().storage() instanceof Reservoir && !battery.equals("blind")) {
            double gainedSoc =
                    ticks.get(ticks.size() - 1).number("soc") - plant.initial().soc();
            assertThat(DrawnScenario.STEP_HOURS * sum(ticks, this::cellsMw))
                    .as("the store of %s", battery)
                    .isCloseTo(gainedSoc * drawn.energyMwh, within(rounding));
        }
    }

    private double cellsMw(Csv.Row tick) {
        return plant.battery().converter().toCellsMw(tick.number("delivered_mw"));
    }

    private void limitsHold(String battery) {
        BatteryModel limits = plant.battery();
        double ratingMw = (1 + 1e-9) * limits.ratings().powerMw();
        for (Csv.Row tick : rows("ticks.csv", battery)) {
            assertThat(tick.number("delivered_mw")).as("%s", tick).isBetween(-ratingMw, ratingMw);
            // A cell at its lowest level goes on losing a little charge to ageing.
            assertThat(tick.number("soc") / (1 - tick.number("fade")))
                    .as("%s", tick)
                    .isBetween(limits.levels().min() - 1e-3, limits.levels().max() + 1e-3);
        }
        for (Csv.Row block : rows("services.csv", battery)) {
            assertThat(block.number("award_mw")).as("%s", block).isLessThanOrEqualTo(ratingMw);
        }
    }

    private void theFutureChangesNothingBeforeIt() {
        // A block of four hours begins then, since its price is the mean of theirs.
        int from = drawn.hours * 2 / 3;
        drawn.writeData(folder, from);
        List<Csv.Row> other =
                Cli.rows(Cli.results(folder, "other", drawn.shared()).resolve("hours.csv"), "blind");
        List<Csv.Row> usual = rows("hours.csv", "blind");
        for (int hour = 0; hour < from; hour++) {
            assertThat(other.get(hour).cells()).isEqualTo(usual.get(hour).cells());
        }
        assertThat(other.get(from).cells()).isNotEqualTo(usual.get(from).cells());
    }

    /** Profit, less the throughput and the wear at the controller's prices, plus the energy left at the mean price. */
    private double ownMeasureUsd(String battery) {
        List<Csv.Row> ticks = rows("ticks.csv", battery);
        Condition start = new Condition(plant.initial().soc(), plant.initial().fade());
        try (Storage storage =
                plant.battery().storage().open(start, plant.battery().levels())) {
            double newFade = storage.pricedFade();
            for (Csv.Row tick : ticks) {
                for (int part = 0; part < 6; part++) {
                    storage.step(cellsMw(tick), 3600 * DrawnScenario.STEP_HOURS / 6);
                }
            }
            List<Csv.Row> hours = rows("hours.csv", battery);
            double meanUsdPerMwh = sum(hours, hour -> hour.number("energy_price")) / hours.size();
            // Where nothing is sold, planners take a negative price as zero.
            double windfallUsd = drawn.sells ? 0 : sum(hours, hour -> Math.max(0, -hour.number("cost_usd")));
            return total(battery, "profit_usd")
                    - windfallUsd
                    - drawn.throughputUsdPerMwh * total(battery, "discharged_mwh")
                    - 100 * drawn.fadeUsdPerPercent * (storage.pricedFade() - newFade)
                    + meanUsdPerMwh * drawn.energyMwh * (storage.condition().soc() - start.soc());
        }
    }
}
