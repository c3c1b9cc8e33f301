package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.settings.InputException;

/** Every message that offers a setting is provoked, and its advice followed. That must give the right series. */
class CuresTest {
    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    /** The cure is the offer itself, unless the offer leaves the user something to fill in. */
    private Series follow(Quantity quantity, String settings, String offer, String cure) {
        assertThatThrownBy(() -> files.read(quantity, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(offer);
        return files.read(quantity, Objects.toString(settings, "") + "\n" + Objects.toString(cure, offer));
    }

    /** The right prices count up from 100. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,p¶«5..6:2024-06-17 @@:00,#¶» | | zone = UTC | | 2024-06-17T05:00:00Z | 2
            utc,p¶«5..6:01/02/2024 @@:00,#¶» | | date-order = dmy | | 2024-02-01T05:00:00Z | 2
            utc,p¶«5..6:2024-06-17 @@:00,"#,000"¶» | | decimal = comma | | 2024-06-17T05:00:00Z | 2
            «1..2:#,0¶» | | decimal = comma | | | 2
            utc,a,b¶«5..6:2024-06-17 @@:00,1,#¶» | | column to one of "a", "b" | column = b | 2024-06-17T05:00:00Z | 2
            utc,p,p¶«5..6:2024-06-17 @@:00,1,#¶» | | column to one of "2", "3" | column = 3 | 2024-06-17T05:00:00Z | 2
            utc,p,p¶«5..6:2024-06-17 @@:00,1,#¶» | column = p | position of one: 2 or 3 | column = 3 | 2024-06-17T05:00:00Z | 2
            utc,p ($),p (€)¶«5..6:2024-06-17 @@:00,1,#¶» | | "p ($)", "p (€)" | column = "p (€)" | 2024-06-17T05:00:00Z | 2
            I,A,utc,x¶D,A,2024-06-17 05:00,1¶I,B,utc,p¶«5..6:D,B,2024-06-17 @@:00,#¶» | | set column to a header | column = p | 2024-06-17T05:00:00Z | 2
            utc,Interval,Type,p¶«5..6:2024-06-17 @@:00,0,LMP,#¶2024-06-17 @@:00,0,MCC,1¶» | column = p | where { "Type" = "LMP" } | | 2024-06-17T05:00:00Z | 2
            utc,Node,Type,p¶«5..6:2024-06-17 @@:00,A,X,#¶2024-06-17 @@:00,A,Y,1¶2024-06-17 @@:00,B,X,2¶» | | where { "Node" = "A", "Type" = "X" } | | 2024-06-17T05:00:00Z | 2
            utc,Node,p¶2024-06-17 05:00,Old,1¶«5..7:2024-06-17 @@:00,New,#¶» | | where { "Node" = "New" } | | 2024-06-17T05:00:00Z | 3
            Date,HE,DSTFlag,Hub,p¶2024-11-03,2,N,A,#¶2024-11-03,2,Y,A,#¶2024-11-03,3,N,A,#¶2024-11-03,4,N,A,#¶2024-11-03,5,N,A,#¶2024-11-03,2,N,B,1¶2024-11-03,2,Y,B,2¶2024-11-03,3,N,B,3 | zone = "America/New_York" | where { "Hub" = "A" } | | 2024-11-03T05:00:00Z | 5
            Date,Product,p¶2024-06-17,POS_00_01,#¶2024-06-17,POS_01_02,#¶2024-06-17,NEG_00_01,1¶2024-06-17,NEG_01_02,1 | zone = UTC | where { "Product" = "POS" } | | 2024-06-17T00:00:00Z | 2
            Date,Jakso,p¶«0..3:2024-06-17,@,#¶» | zone = UTC, column = p, step = 1h | time-column = ["Date", "Jakso"] | | 2024-06-17T00:00:00Z | 4
            Date,Hour,p¶«1..4:2024-06-17,@,#¶» | zone = UTC | stamps = ending | | 2024-06-17T00:00:00Z | 4
            Date,Hour,p¶«1..4:2024-06-17,@,#¶» | zone = UTC | stamps = beginning | | 2024-06-17T01:00:00Z | 4
            Date,HE,p¶«0..3:2024-06-17,@,#¶» | zone = UTC | stamps = beginning | | 2024-06-17T00:00:00Z | 4
            Date,Start hour,p¶«1..24:2024-06-17,@,#¶» | zone = UTC | stamps = ending | | 2024-06-17T00:00:00Z | 24
            Date,Hour,p¶«1..24:2024-06-17,@,#¶» | zone = UTC, stamps = beginning | stamps = ending | | 2024-06-17T00:00:00Z | 24
            Start,HE,p¶«5..8:2024-06-17 @@:00,@,#¶» | zone = UTC | stamps = ending | | 2024-06-17T04:00:00Z | 4
            Start,HE,p¶«5..8:2024-06-17 @@:00,@,#¶» | zone = UTC | stamps = beginning | | 2024-06-17T05:00:00Z | 4
            t,Hour,p¶«1..4:2024-06-17 @@:00,@,#¶» | zone = UTC | stamps = ending | | 2024-06-17T00:00:00Z | 4
            t,p¶«1..23:2024-01-17 @@:00,#¶»2024-01-18 00:00,# | zone = CET | stamps = beginning | | 2024-01-17T00:00:00Z | 24
            t,p¶«0..2:2024-03-10 @@:00,#¶»«4..5:2024-03-10 @@:00,#¶» | zone = "America/New_York" | stamps = ending | | 2024-03-10T04:00:00Z | 5
            t,p¶«0..2:2024-11-03 @@:00,#¶»«2..3:2024-11-03 @@:00,#¶» | zone = "America/New_York" | stamps = ending | | 2024-11-03T03:00:00Z | 5
            t,Hour,p¶«0..3:2024-06-17 @@:00,1@,#¶» | zone = UTC | time-column = "t" | | 2024-06-17T00:00:00Z | 4
            t,p¶2024-03-10 02:00,#¶2024-03-10 03:00,#¶2024-03-10 04:00,# | zone = "America/New_York" | zone = "-05:00" | | 2024-03-10T07:00:00Z | 3
            t,p¶«0..1:2024-03-10 @@:00,#¶»2024-03-10 02:00,77¶«3..4:2024-03-10 @@:00,#¶» | zone = "America/New_York" | skipped-hour = drop | | 2024-03-10T05:00:00Z | 4
            Date,HE,p¶«1..24:2024-11-03,@,#¶» | zone = "America/New_York" | zone = "-05:00" | | 2024-11-03T05:00:00Z | 24
            t,p¶«0..1:2024-03-10 @@:00,#¶»«3..5:2024-03-10 @@:00,#¶» | zone = UTC | set zone to its own | zone = "America/New_York" | 2024-03-10T05:00:00Z | 5
            Date,HE,p¶«1..2:2024-11-03,@,#¶»«2..24:2024-11-03,@,#¶» | zone = CET | set zone to its own | zone = "America/New_York" | 2024-11-03T04:00:00Z | 25
            utc,p¶«4..6:2024-06-17 @@:00,#¶»2024-06-17 08:00,104 | | (or interpolate | gaps = interpolate | 2024-06-17T04:00:00Z | 5
            Date,Period,p¶2024-06-17,1,100¶2024-06-17,2,100¶2024-06-17,3,101¶2024-06-17,4,101 | zone = UTC | step = 30m | | 2024-06-17T00:00:00Z | 2
            Date,p¶«1..3:2024-06-17,#¶» | zone = UTC, gaps = hold | time-column = none and step | time-column = none, step = 1h | | 3
            ,p¶«1..3:0 days @@:00:00,#¶» | | time-column = none and step | time-column = none, step = 1h | | 3
            Weekday«1..24:,HE@»¶Mon«1..24:,#»¶Tue«1..24:,#» | | time-column = none | | | 48
            Node«1..24:,HE@»¶A«1..24:,#»¶B«1..24:,1» | | with where | where.Node = A | | 24
            n,p¶1718582400,#¶1718586000,# | zone = UTC, column = p | with time-column | time-column = n | 2024-06-17T00:00:00Z | 2
            p¶«1..2:#¶» | zone = UTC | remove zone | zone = null | | 2
            """)
    void prices(String text, String settings, String offer, String cure, Instant start, int hours) {
        files.putPattern(text);
        DataFiles.assertCounts(follow(Quantity.ENERGY_PRICE, settings, offer, cure), start, hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIGNAL    | v¶50¶-100              | scale = 0.01  | 0.5   | -1
            SIGNAL    | v¶20¶-40               | scale = 0.025 | 0.5   | -1
            FREQUENCY | s,f¶0,45¶2,-10         | unit = mhz    | 50.045 | 49.99
            FREQUENCY | s,f¶0,0.045¶2,-0.01    | unit = hz     | 50.045 | 49.99
            FREQUENCY | f¶50¶50.1¶49.9¶49.9    | step = 1s     | 50.05 | 49.9
            """)
    void signals(Quantity quantity, String text, String offer, double first, double second) {
        files.put(text);
        assertThat(DataFiles.values(follow(quantity, "", offer, null)))
                .containsExactly(new double[] {first, second}, within(1e-9));
    }

    @Test
    void partsOfAnHourThatAreNotAllThere() {
        files.putPattern("Date,HE,Interval,p¶«1..5:2024-06-17,1,@,100¶»«1..5:2024-06-17,2,@,101¶»");
        Series series = follow(Quantity.ENERGY_PRICE, "zone = UTC", "step to their length", "step = 12m");
        DataFiles.assertCounts(series, Instant.parse("2024-06-17T00:00:00Z"), 2);
    }

    @Test
    void sheetsAndEntriesThatHoldDifferentSeries() throws IOException {
        Instant start = Instant.parse("2024-06-17T05:00:00Z");
        files.put(
                "data.csv",
                DataFiles.xlsx(book -> List.of("RT", "DA").forEach(name -> {
                    Worksheet sheet = book.newWorksheet(name);
                    sheet.value(0, 0, "utc");
                    sheet.value(0, 1, "p");
                    for (int i = 0; i < 2; i++) {
                        sheet.value(i + 1, 0, "2024-06-17 0" + (5 + i) + ":00");
                        sheet.value(i + 1, 1, name.equals("DA") ? 100 + i : 1);
                    }
                })));
        DataFiles.assertCounts(
                follow(Quantity.ENERGY_PRICE, "gaps = hold", "sheet to one of \"RT\", \"DA\"", "sheet = DA"), start, 2);

        byte[] wanted = DataFiles.bytes("utc,p¶2024-06-17 05:00,100¶2024-06-17 06:00,101");
        files.put(
                "data.csv",
                DataFiles.zip(Map.of(
                        "a.csv", wanted, "b.csv", DataFiles.bytes("utc,p¶2024-06-17 05:00,1¶2024-06-17 06:00,2"))));
        DataFiles.assertCounts(
                follow(Quantity.ENERGY_PRICE, "gaps = hold", "entry in an archive", "entry = a.csv"), start, 2);
        files.put("data.csv", DataFiles.zip(Map.of("a.dat", wanted, "b.pdf", new byte[9])));
        DataFiles.assertCounts(
                follow(Quantity.ENERGY_PRICE, "", "entry to one of its files: \"a.dat\"", "entry = a.dat"), start, 2);
    }

    /** Where the reader goes on with a warning, the other setting that it names must give the other reading. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,p¶«1..23:2024-06-17 @@:00,#¶»2024-06-18 00:00,# | zone = UTC | stamps = beginning | 2024-06-17T01:00:00Z | 24
            t,p¶«1..4:2024-06-17 @@:00,#¶»                    | zone = UTC | stamps = ending    | 2024-06-17T00:00:00Z | 4
            End,p¶«0..23:2024-06-17 @@:00,#¶»                 | zone = UTC | stamps = beginning | 2024-06-17T00:00:00Z | 24
            Date,HE (EST),p¶«1..4:2024-07-17,@,#¶»            | zone = "America/New_York" | zone = "-05:00" | 2024-07-17T05:00:00Z | 4
            auctionProduct,deliveryStart,deliveryEnd,p¶DCL,2024-06-17T03:00,2024-06-17T04:00,# | zone = "Europe/London" | operator = none | 2024-06-17T02:00:00Z | 1
            """)
    void warnings(String text, String settings, String offer, Instant start, int hours) {
        files.putPattern(text).read(Quantity.ENERGY_PRICE, settings);
        assertThat(files.session.warnings()).singleElement().asString().contains(offer);
        DataFiles.assertCounts(files.read(Quantity.ENERGY_PRICE, settings + "\n" + offer), start, hours);
        assertThat(files.session.warnings()).isEmpty();
    }
}
