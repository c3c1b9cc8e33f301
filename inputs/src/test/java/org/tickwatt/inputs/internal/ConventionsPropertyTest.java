package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.settings.InputException;

/** One known series, in random mixtures of conventions, is read right or refused with a cure that works. */
class ConventionsPropertyTest {
    private static final int MAX_CURES = 6;
    private static final Pattern WHERE = Pattern.compile("where \\{ (\"[^\"]+\") = \"[^\"]+\" }");
    private static final Pattern SETTING = Pattern.compile("set (?:[a-z-]+ = \\S+ or )?([a-z-]+) (?:=|to)");

    @Test
    void eachFileIsReadRightOrRefusedWithACureThatWorks(@TempDir Path folder) throws IOException {
        DataFiles files = new DataFiles(folder);
        int tries = Integer.getInteger("conventions.tries", 150);
        Map<String, Integer> counts = new TreeMap<>();
        List<String> failures = new ArrayList<>();
        for (int seed = 0; seed < tries; seed++) {
            Export export = new Export(seed);
            List<String> cures = new ArrayList<>();
            try {
                Series series = readFollowingCures(files, export, seed % 3 > 0, cures);
                assertThat(series.start()).contains(export.market.start());
                assertThat(DataFiles.values(series)).containsExactly(export.market.values(), within(1e-9));
            } catch (AssertionError e) {
                failures.add("seed " + seed + ", " + export.kind + ", after " + cures + ": "
                        + e.getMessage().lines().limit(5).toList());
            }
            counts.merge("written as " + export.kind, 1, Integer::sum);
            counts.merge(cures.isEmpty() ? "read at once" : "refused at first", 1, Integer::sum);
            cures.forEach(cure -> counts.merge("cured by " + cure.replaceFirst(" .*", ""), 1, Integer::sum));
        }
        // Surefire does not show a TestReporter's entries.
        System.out.println(counts);
        assertThat(failures).isEmpty();
        assertThat(counts.get("read at once")).as("%s", counts).isGreaterThan(tries / 5);
    }

    private static Series readFollowingCures(DataFiles files, Export export, boolean givesZone, List<String> cures)
            throws IOException {
        String given = givesZone ? "zone = " + export.truth.get("zone") + "\n" : "";
        files.put("data.csv", export.bytes());
        while (true) {
            try {
                return files.read(
                        Quantity.ENERGY_PRICE,
                        Duration.ofMinutes(5),
                        given + String.join("\n", cures).replace("sorting", ""));
            } catch (InputException e) {
                String cure = cure(e.getMessage(), export);
                if (cures.contains(cure) || cures.size() == MAX_CURES) {
                    throw new AssertionError("the cure fails: " + e.getMessage(), e);
                }
                cures.add(cure);
                if (cure.equals("sorting")) {
                    export.sort();
                    files.put("data.csv", export.bytes());
                }
            }
        }
    }

    /** The first that the message offers, with the true value where it leaves a choice to the user. */
    private static String cure(String message, Export export) {
        Matcher where = WHERE.matcher(message);
        Matcher setting = SETTING.matcher(message);
        if (message.contains("sort the rows")) {
            return "sorting";
        }
        if (!setting.find()) {
            assertThat(where.find() && message.contains("\"North\""))
                    .as("%s", message)
                    .isTrue();
            return "where { " + where.group(1) + " = North }";
        }
        String key = setting.group(1);
        String value = export.truth.get(key);
        boolean open = message.contains("as in " + key) || message.contains("such as " + key);
        assertThat(value != null && (open || message.contains(value)))
                .as("%s", message)
                .isTrue();
        return key + " = " + value;
    }
}
