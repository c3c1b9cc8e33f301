package org.tickwatt.cells.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Against solutions from another program, and against published check values. */
class ReferenceTest {
    @Test
    void everyReferenceRowIsMet() {
        double[] regd = Csv.numbers(Needs.shared("data/regd-119h.csv"), 1);
        List<Csv.Row> rows = Csv.read(Needs.shared("reference/cell-models.csv"));
        assertThat(rows).hasSize(288);
        Map<List<String>, List<Csv.Row>> runs =
                rows.stream().collect(Collectors.groupingBy(row -> row.cells().subList(0, 6)));
        runs.values().forEach(run -> follow(run, regd));
    }

    private static void follow(List<Csv.Row> run, double[] regd) {
        Csv.Row first = run.get(0);
        Chemistry cell = Lab.shared(first.text("cell"));
        Assembly assembly = cell.assembly(Fidelity.valueOf(first.text("model").toUpperCase(Locale.ROOT)));
        double ambientC = first.number("ambient_c");
        Heat heat =
                first.text("h_w_m2k").isEmpty() ? Heat.heldAt(ambientC) : Lab.cooled(ambientC, first.number("h_w_m2k"));
        String profile = first.text("profile");
        double soc = first.number("start_soc");
        Storage storage = profile.equals("regd")
                ? new BpxModel(assembly, 1, heat, false, Optional.empty()).open(new Condition(soc, 0), new Levels(0, 1))
                : new LabCell(assembly, heat, Drive.CURRENT, soc).storage();
        double oneC = cell.parameters.nominalAh();
        int step = 0;
        for (Csv.Row row : run) {
            for (; 2 * step < row.integer("seconds"); step++) {
                double square = step / 30 % 2 == 0 ? oneC : -oneC;
                storage.step(
                        switch (profile) {
                            case "discharge" -> -oneC;
                            case "square" -> 2 * square;
                            case "cold-square" -> square;
                            default -> 2 * Math.max(-1, Math.min(1, regd[step]));
                        },
                        2);
            }
            assertThat(Lab.volts(storage)).as("%s", row).isCloseTo(row.number("volts"), within(0.0005));
            assertThat(Lab.celsius(storage)).as("%s", row).isCloseTo(row.number("temp_c"), within(0.03));
            assertThat(storage.condition().soc()).as("%s", row).isCloseTo(row.number("soc"), within(0.0001));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nmc_pouch_cell_BPX.json, 13.1873, 48.9245, DFN, 3.7502",
        "nmc_pouch_cell_BPX_SPM.json, 13.1873, 48.9245, SPM, 3.7704",
        "lfp_18650_cell_BPX.json, 2.0801, 6.7821, DFN, 3.1740",
        "chen2020.json, 5.1532, 19.1808, SPM, 3.8031",
        "chen2020.json, 5.1532, 19.1808, DFN, 3.7455",
        "ai2020.json, 2.4663, 9.4221, SPM, 3.8542",
        "ai2020.json, 2.4663, 9.4221, DFN, 3.8329"
    })
    void publishedFilesGiveTheirCheckValues(String file, double ah, double wh, Fidelity fidelity, double volts) {
        Chemistry cell = Lab.shared(file);
        assertThat(cell.parameters.capacityAh()).isCloseTo(ah, within(1e-4));
        assertThat(cell.ratedWh).isCloseTo(wh, within(1e-4));
        Storage storage = new LabCell(cell.assembly(fidelity), Heat.OFF, Drive.CURRENT, 0.9).storage();
        for (int step = 0; step < 300; step++) {
            storage.step(-cell.parameters.nominalAh(), 2);
        }
        assertThat(Lab.volts(storage)).isCloseTo(volts, within(0.0003));
    }
}
