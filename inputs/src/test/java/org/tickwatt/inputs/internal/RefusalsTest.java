package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tickwatt.inputs.internal.DataFiles.bytes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.settings.InputException;

class RefusalsTest {
    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    private void assertRefused(Quantity quantity, String settings, String... parts) {
        assertThatThrownBy(() -> files.read(quantity, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            utc,p¶2016-01-10 03:00,1¶2016-01-10 04:00,1¶2016-01-10 06:00,1 | | data.csv has no row for 2016-01-10 05:00 UTC … data.csv:4 … gaps = hold
            utc,p¶2016-01-10 04:00,1¶2016-01-10 05:00,¶2016-01-10 06:00,1  | | data.csv:3: the value is blank for 2016-01-10 05:00 UTC
            utc,p¶2016-01-10 04:00,1O¶2016-01-10 05:00,2¶2016-01-10 06:00,1 | | data.csv:2: "1O" is not a number for 2016-01-10 04:00 UTC
            p¶1x¶2¶3¶4                                                     | | data.csv:2: "1x" is not a number
            p¶about 1.5¶2¶3¶4 | | data.csv:2: "about 1.5" is not a number
            p¶inf¶2¶3¶4 | | data.csv:2: "inf" is not a number
            utc,p¶2016-01-10 04:00,1¶2016-01-10 04:00,2                    | | data.csv:3: the value 2 conflicts with 1 at … data.csv:2
            utc,a,b¶2016-01-10 04:00,1,2                                   | | set column to one of "a", "b"
            utc,a,b¶2016-01-10 04:00,1,2                                   | column = c | has no column "c"; its columns are "utc", "a", "b"
            utc,Name,p¶2016-01-10 04:00,A,1¶2016-01-10 04:00,B,2           | gaps = hold | where { "Name" = "A" } … "A", "B"
            utc,Name,p¶2016-01-10 04:00,A,1¶2016-01-10 04:00,B,2           | where.Name = C | Name holds "A", "B"
            time,p¶2016-01-10 04:00,1                                      | | set zone = UTC
            utc,p¶01/02/2016 04:00,1¶01/02/2016 05:00,1                    | | data.csv:2: the date may be 2016-01-02 or 2016-02-01; set date-order
            utc,p¶2016-02-28 04:00,1¶2016-02-30 04:00,1                    | | data.csv:3: there is no such date
            utc,p¶2016-01-10 04:00,1¶2016-01-10 4h,1¶2016-01-10 06:00,1    | | data.csv:3: "2016-01-10 4h" in column "utc" is not a time
            utc,p¶2016-01-10 04:00,1¶,2¶2016-01-10 05:00,1                 | | data.csv:3: this row has no time
            time,p¶2016-03-13 01:00,1¶2016-03-13 02:00,2                   | zone = "America/New_York" | data.csv:3: this time does not exist
            utc,p¶2016-01-10 04:00,"1,234"                                 | | data.csv:2: "1,234" may have decimals or thousands
            utc;p¶2016-01-10 04:00;1.234                                   | | data.csv:2: "1.234" may have decimals or thousands
            utc,p¶2016-01-10 04:00,5¶2016-01-10 05:00,1,234.5              | | data.csv:3: this row has 3 cells
            utc;p¶2016-01-10 04:00;1,5¶2016-01-10 05:00;2.5                | | data.csv:3: "2.5" is not a number
            utc,p¶2016-01-10 04:00,1¶2016-01-10 05:00,1¶2018-01-10 05:00,1 | gaps = hold | passes the limit of a year
            t,p¶0 days 00:00:00,1¶0 days 00:15:00,2 | | "0 days 00:00:00" in column "t" is not a time
            ,p¶0 days 00:00:00,1¶0 days 00:15:00,2 | | column "1" seems to hold times … time-column = none
            p¶1¶2 | zone = UTC | zone is set, but … has no dates
            <html><body>Please log in</body></html>                        | | has no rows of numbers
            ``                                                             | | has no rows of numbers
            """)
    void pricesNameTheCause(String text, String settings, String message) {
        files.put(text);
        assertRefused(Quantity.ENERGY_PRICE, settings, message.split(" … "));
    }

    @Test
    void aSignalInAnotherUnitIsRefusedWithAScale() {
        files.put("regd¶0.5¶-40¶12");
        assertRefused(Quantity.SIGNAL, "", "data.csv:3: the signal reaches 40", "scale = 0.025");
    }

    @Test
    void clippedValuesAndEmptyRowsAreMentioned() {
        files.put("regd¶1.01¶¶-1.02¶0").read(Quantity.SIGNAL, "");
        assertThat(files.session.notes()).anyMatch(note -> note.contains("2 values clipped"));
        assertThat(files.session.warnings()).singleElement().asString().contains("data.csv:3: empty rows are skipped");
    }

    @Test
    void limitsAndDamageAreNamed() throws IOException {
        files.put("1¶" + "9".repeat(3 << 20));
        assertRefused(Quantity.SIGNAL, "", "limit of 1 MB");
        files.put("1,".repeat(3000) + "1");
        assertRefused(Quantity.SIGNAL, "", "limit of 2000 columns");
        byte[] blanks = new byte[70 << 20];
        Arrays.fill(blanks, (byte) '\n');
        files.put("data.csv", DataFiles.gzip(blanks));
        assertRefused(Quantity.SIGNAL, "", "unpacks to more than the limit of 64 MB");
        files.put(
                "data.csv",
                DataFiles.zip(Map.of(
                        "xl/workbook.xml", bytes("<a/>"), "xl/sharedStrings.xml", Arrays.copyOf(blanks, 2 << 20))));
        assertRefused(Quantity.SIGNAL, "", "a cell longer than the limit");
        files.put("data.csv", DataFiles.gzip(DataFiles.gzip(bytes("1"))));
        assertRefused(Quantity.SIGNAL, "", "an archive within an archive");
        files.put("data.csv", Arrays.copyOf(DataFiles.gzip(bytes("0.123¶".repeat(999))), 30));
        assertRefused(Quantity.SIGNAL, "", "damaged or cut short");
        files.put("data.csv", new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0});
        assertRefused(Quantity.SIGNAL, "", "save it as xlsx or CSV");
        files.put(
                "data.csv",
                DataFiles.xlsx(book -> List.of("a", "b")
                        .forEach(name -> book.newWorksheet(name).value(0, 0, 1))));
        assertRefused(Quantity.SIGNAL, "", "set sheet to one of \"a\", \"b\"");
    }
}
