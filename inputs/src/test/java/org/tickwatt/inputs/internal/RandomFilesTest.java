package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Mutations;

class RandomFilesTest {
    @TempDir
    Path folder;

    @SuppressWarnings("ArrayRecordComponent")
    private record Saved(byte[] bytes, String settings, Instant start, double[] values) {}

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Two or three days of prices, half of the time across a clock change, in a random mixture of habits. */
    private static Saved save(SplittableRandom random) {
        ZoneId zone = ZoneId.of(pick(random, List.of("UTC", "America/New_York", "Europe/Berlin")));
        Instant start = Instant.parse("2021-01-01T00:00:00Z").plusSeconds(3600L * random.nextInt(8000));
        if (random.nextBoolean() && !zone.getRules().isFixedOffset()) {
            start = zone.getRules().nextTransition(start).getInstant().minusSeconds(3600L * random.nextInt(5, 40));
        }
        DateTimeFormatter dates = DateTimeFormatter.ofPattern(
                        pick(
                                random,
                                List.of(
                                        "yyyy-MM-dd'T'HH:mm:ssXXX",
                                        "yyyy-MM-dd HH:mm",
                                        "M/d/yyyy h:mm:ss a",
                                        "dd/MM/yyyy HH:mm",
                                        "d.M.yy H:mm",
                                        "d MMM yyyy HH:mm")),
                        Locale.US)
                .withZone(zone);
        DecimalFormat numbers = new DecimalFormat(
                pick(random, List.of("0.00", "#,##0.00", "$#,##0.00;($#,##0.00)", "0.00 €", "0.000000E00")),
                DecimalFormatSymbols.getInstance(pick(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE))));
        String separator = pick(random, List.of(",", ";", "\t"));
        double[] values = random.ints(random.nextInt(50, 72), -20_000, 300_000)
                .mapToDouble(cents -> cents / 100.0)
                .toArray();
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            String number = numbers.format(values[i]);
            rows.add(dates.format(start.plusSeconds(3600L * i))
                    + separator
                    + (number.contains(separator) ? '"' + number + '"' : number));
        }
        if (random.nextBoolean()) {
            Collections.reverse(rows);
        }
        rows.add(0, "Time" + separator + "Price");
        rows.addAll(0, pick(random, List.of(List.of(), List.of("Export of 2022-01-01", ""))));
        String text = String.join(pick(random, List.of("\n", "\r\n", "\r")), rows);
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM")));
        return new Saved(text.getBytes(charset), "zone = \"" + zone + "\"", start, values);
    }

    @Test
    void anyMixtureOfHabitsGivesTheSameValues() {
        DataFiles files = new DataFiles(folder);
        for (int seed = 0; seed < 400; seed++) {
            Saved saved = save(new SplittableRandom(seed));
            Series series = files.put("data.csv", saved.bytes).read(Quantity.ENERGY_PRICE, saved.settings);
            assertThat(DataFiles.values(series)).as("seed %d", seed).containsExactly(saved.values);
            assertThat(series.start()).as("seed %d", seed).contains(saved.start);
        }
    }

    @Test
    void damagedFilesEndInAValueOrAClearError() throws IOException {
        List<byte[]> dated = List.of(
                DataFiles.bytes(",8/1/2017,8/2/2017¶22:00:00,-1,0.5¶23:00:00,0.25,1¶0:00:00,0.5,1"),
                DataFiles.bytes("Date,HE,Name,p¶1/13/2016,1,A,1.5¶1/13/2016,2,A,0.5¶1/13/2016,3,A,1"),
                DataFiles.bytes(
                        "Time Stamp,Time Zone,Name,PTID,LBMP ($/MWHr)¶04/13/2024 00:30:00,EDT,A,1,0.5¶04/13/2024 01:00:00,EDT,A,1,1"),
                DataFiles.bytes(("2016-01-13" + ",0.5".repeat(24) + "¶2016-01-14" + ",1".repeat(24))),
                save(new SplittableRandom(1)).bytes);
        List<byte[]> undated = List.of(
                DataFiles.bytes("time_s;v¶0;0,5¶2;0,25¶4;1"),
                DataFiles.bytes("0.5¶-0.25¶1¶".repeat(4)),
                DataFiles.bytes("value¶" + "5e-1¶-0.25¶".repeat(4)),
                DataFiles.gzip(DataFiles.bytes("0.5¶0.25¶1")),
                DataFiles.zip(Map.of("a.csv", DataFiles.bytes("0.5¶0.25¶1"))),
                DataFiles.xlsx(book -> book.newWorksheet("a").value(0, 0, 0.5)));
        DataFiles files = new DataFiles(folder);
        int read = 0;
        int tries = Integer.getInteger("fuzz.tries", 1200);
        for (int seed = 0; seed < tries; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            boolean dates = random.nextBoolean();
            files.put("data.csv", Mutations.mutate(pick(random, dates ? dated : undated), random));
            List<String> settings = dates
                    ? List.of("zone = UTC", "zone = CET, stamps = ending", "zone = UTC, gaps = interpolate", "")
                    : List.of("", "gaps = hold");
            try {
                Series series = files.read(
                        random.nextInt(4) == 0 ? Quantity.SIGNAL : Quantity.ENERGY_PRICE, pick(random, settings));
                assertThat(series.from(0).getAsDouble()).as("seed %d", seed).isFinite();
                read++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as("seed %d", seed).contains("data.csv");
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(read).isBetween(tries / 20, tries - tries / 20);
    }
}
