package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a series begins: below a preamble, and after the rows of a product that was not yet launched. */
class BeginningsTest {
    private static final String ERCOT = "Delivery Date,Hour Ending,Repeated Hour Flag,OLD,NEW¶";
    private static final Instant START = Instant.parse("2024-06-17T00:00:00Z");

    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "«1..100:Setting @ : none¶»utc,p¶«0..3:2024-06-17 @@:00,#¶»",
                "«1..50:Setting @,5¶»utc,p¶«0..3:2024-06-17 @@:00,#¶»",
                "«1..500:Setting @, on, off¶»¶utc;p¶«0..3:2024-06-17 @@:00;#,0¶»",
                "a,b,c,d,e,7¶Note¶utc,p¶«0..3:2024-06-17 @@:00,#¶»",
                "\"7 inch¶Note¶utc,p¶«0..3:2024-06-17 @@:00,#¶»",
                "Row,utc,p¶«0..3:@,\t2024-06-17 @@:00,#¶»",
                "Row;utc;p¶«0..3:@;2024-06-17 @@:00\t;#¶»",
                "utc,p¶2024-06-17 00:00,#¶utc,p¶«1..3:2024-06-17 @@:00,#¶»"
            })
    void preamblesAndPadding(String text) {
        DataFiles.assertCounts(files.putPattern(text).read(Quantity.ENERGY_PRICE, ""), START, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"refuse", "hold", "interpolate"})
    void aProductBeginsWithItsFirstValue(String gaps) {
        files.putPattern(ERCOT + "«1..2:03/10/2024,@@:00,N,1,¶»«4..24:03/10/2024,@@:00,N,1,¶»"
                + "«1..24:03/11/2024,@@:00,N,1,#¶»");
        Series series = files.read(Quantity.REGULATION_PRICE, "column = NEW, gaps = " + gaps);
        DataFiles.assertCounts(series, Instant.parse("2024-03-11T05:00:00Z"), 24);
        assertThat(files.session.warnings()).singleElement().asString().contains("begins with its first value");
    }

    @Test
    void blanksOverTheRepeatedHourRaiseNoDoubtOfTheZone() {
        files.putPattern(ERCOT + "«1..2:11/03/2024,@@:00,N,1,¶»11/03/2024,02:00,Y,1,¶«3..24:11/03/2024,@@:00,N,1,¶»"
                + "«1..24:11/04/2024,@@:00,N,1,#¶»");
        DataFiles.assertCounts(
                files.read(Quantity.REGULATION_PRICE, "column = NEW"), Instant.parse("2024-11-04T06:00:00Z"), 24);
        assertThat(files.session.warnings()).hasSize(1);
    }

    @Test
    void zerosStandForTheTimeBeforeALaunchAndOneBlankHourIsHeld() {
        files.putPattern("utc,p¶«0..1:2024-06-17 @@:00,¶»«2..3:2024-06-17 @@:00,#¶»");
        assertThat(DataFiles.values(files.read(Quantity.ENERGY_PRICE, "gaps = zero")))
                .containsExactly(0, 0, 100, 101);
        files.putPattern("utc,p¶2024-06-17 00:00,¶«1..2:2024-06-17 @@:00,#¶»");
        assertThat(DataFiles.values(files.read(Quantity.ENERGY_PRICE, "gaps = hold")))
                .containsExactly(100, 100, 101);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#,##0.00\\ _D_M", "0.00*s"})
    void paddingInANumberFormatMakesNoDate(String format) throws IOException {
        files.put("data.csv", DataFiles.xlsx(book -> {
            Worksheet sheet = book.newWorksheet("A");
            sheet.value(0, 0, "price");
            for (int row = 1; row <= 3; row++) {
                sheet.value(row, 0, 99 + row);
                sheet.style(row, 0).format(format).set();
            }
        }));
        DataFiles.assertCounts(files.read(Quantity.ENERGY_PRICE, ""), null, 3);
    }
}
