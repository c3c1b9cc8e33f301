package org.tickwatt.cells.internal.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tickwatt.cells.internal.Laws;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class ReferenceWearTest {
    @Test
    void theBuiltInLawsAndThePublishedFilesGiveTheReferenceValues() throws IOException {
        List<Csv.Row> rows = Csv.read(Needs.shared("reference/ageing.csv"));
        assertThat(rows).hasSize(27);
        for (Csv.Row row : rows) {
            String name = row.text("law");
            Law published = LawReader.read(Files.readString(Needs.shared("data/cells/ageing/" + name + ".json")), name);
            for (Law law : List.of(Laws.builtIn(name), published)) {
                Wear wear = follow(law, row.text("profile"), row.number("temp_c"), row.number("days"));
                for (int i = 0; i < 2; i++) {
                    LawState state = law.states().get(i);
                    double expected = row.number(state.name());
                    assertThat(state.fade(wear.sum(i)))
                            .as(state.name() + " in " + row)
                            .isCloseTo(expected, within(2e-4 * expected));
                }
            }
        }
    }

    private static Wear follow(Law law, String profile, double celsius, double days) {
        double start =
                switch (profile) {
                    case "rest-90" -> 0.9;
                    case "deep", "ripple" -> 0.1;
                    case "shallow" -> 0.45;
                    default -> 0.5;
                };
        Driver driver = new Driver(law, start, celsius, days);
        while (driver.hasTime()) {
            switch (profile) {
                case "daily" -> {
                    driver.moveTo(0.9, 0.5);
                    driver.moveTo(0.1, 0.5);
                    driver.moveTo(0.5, 0.5);
                    driver.step(0, 20.8 * 3600);
                }
                case "deep", "shallow" -> driver.moveTo(1 - driver.level, 0.5);
                case "ripple" -> {
                    double direction = Math.signum(0.5 - driver.level);
                    for (int i = 0; i < 20; i++) {
                        driver.move(0.041 * direction, 0.5);
                        driver.move(-0.001 * direction, 0.5);
                    }
                }
                case "regd" -> {
                    for (double value : Csv.numbers(Needs.shared("data/regd-119h.csv"), 1)) {
                        driver.step((Math.max(-1, Math.min(1, value)) - 2 * (driver.level - 0.5)) / 1800, 2);
                    }
                }
                default -> driver.step(0, 86_400);
            }
        }
        return driver.wear;
    }
}
