package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tickwatt.inputs.internal.DataFiles.bytes;
import static org.tickwatt.inputs.internal.DataFiles.values;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every form must give the clean file's values: 12.5, −3 and 1234.25 from 05:00 UTC on 13 January 2016. */
class FormsTest {
    private static final String CLEAN =
            "time_utc,price¶2016-01-13 05:00,12.5¶2016-01-13 06:00,-3¶2016-01-13 07:00,1234.25¶";
    private static final double[] PRICES = {12.5, -3, 1234.25};

    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    private void assertClean(String settings) {
        Series series = files.read(Quantity.ENERGY_PRICE, settings);
        assertThat(values(series)).containsExactly(PRICES, within(1e-9));
        assertThat(series.start()).contains(Instant.parse("2016-01-13T05:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Time UTC;Price¶13.01.2016 05:00;12,5¶13.01.2016 06:00;-3¶13.01.2016 07:00;1.234,25 |
            UTC\tPrice¶2016/01/13 05:00\t12,5 €¶2016/01/13 06:00\t−3 €¶2016/01/13 07:00\t1 234,25 € |
            sep=;¶utc;price¶2016-01-13 05:00;12.5¶2016-01-13 06:00;-3¶2016-01-13 07:00;1'234.25 |
            "UTC","Price"¶"1/13/2016 5:00 AM","$12.50"¶"1/13/2016 6:00 AM","($3.00)"¶"1/13/2016 7:00 AM","$1,234.25" |
            Prices,,¶Saved 2016-02-01,,¶,,¶utc,price,,¶,,¶2016-01-13 05:00,12.5,,¶2016-01-13 06:00,-3,,¶¶2016-01-13 07:00,1234.25,,¶,, |
            utc,price¶2016-01-13 05:00,12.5¶2016-01-13 06:00,-3¶2016-01-13 07:00,1234.25¶Total,1243.75 |
            utc,price¶2016-01-13 07:00,1234.25¶2016-01-13 06:00,-3¶2016-01-13 05:00,12.5 |
            utc,price¶2016-01-13 06:00,-3¶2016-01-13 05:00,12.5¶2016-01-13 06:00,-3.0¶2016-01-13 07:00,1.23425E+03 |
            2016-01-13T05:00:00Z,12.5¶2016-01-13T01:00:00-05:00,-3¶2016-01-13T08:00:00.000+0100,1234.25 |
            ,time,price¶0,2016-01-13 05:00:00+00:00,12.5¶1,2016-01-13 06:00:00+00:00,-3¶2,2016-01-13 07:00:00+00:00,1234.25 |
            time,price¶13/01/2016 00:00,12.5¶13/01/2016 01:00,-3¶13/01/2016 02:00,1234.25 | zone = "America/New_York"
            time,price¶13-Jan-16 6:00,12.5¶13 January 2016 7:00,-3¶"Jan 13, 2016 8:00 am",1234.25 | zone = CET
            Date,Hour Ending,Price¶1/13/2016,1,12.5¶1/13/2016,2,-3¶1/13/2016,3,1234.25 | zone = "-05:00"
            Date,Time,Price¶2016-01-13,05:00,12.5¶2016-01-13,06:00,-3¶2016-01-13,07:00,1234.25 | zone = UTC
            Interval End (UTC),Price¶2016-01-13 06:00,12.5¶2016-01-13 07:00,-3¶2016-01-13 08:00,1234.25 |
            MTU (UTC),Price¶13/01/2016 05:00:00 - 13/01/2016 06:00:00,12.5¶13/01/2016 06:00:00 - 13/01/2016 07:00:00,-3¶13/01/2016 07:00:00 - 13/01/2016 08:00:00,1234.25 |
            Date,Period,Price¶2016-01-13,05:00-06:00,12.5¶2016-01-13,06:00-07:00,-3¶2016-01-13,07:00-08:00,1234.25 | zone = UTC
            utc,price¶2016-01-13 06:00,12.5¶2016-01-13 07:00,-3¶2016-01-13 08:00,1234.25 | stamps = ending
            date utc,price¶42382.208333333,12.5¶42382.25,-3¶42382.291666667,1234.25 |
            timestamp,price¶1452661200,12.5¶1452664800,-3¶1452668400,1234.25 |
            local,utc,a,LMP  Total¶2016-01-13 00:00,2016-01-13 05:00,1,12.5¶2016-01-13 01:00,2016-01-13 06:00,1,-3¶2016-01-13 02:00,2016-01-13 07:00,1,1234.25 | column = lmp_total
            utc,Name,p¶2016-01-13 05:00,A,12.5¶2016-01-13 05:00,B,1¶2016-01-13 06:00,A,-3¶2016-01-13 06:00,B,1¶2016-01-13 07:00,A,1234.25 | where { name = a }
            utc,p¶2016-01-13 04:30,9¶2016-01-13 05:00,10¶2016-01-13 05:30,15¶2016-01-13 06:00,0¶2016-01-13 06:15,-4¶2016-01-13 06:45,-4¶2016-01-13 07:00,1234¶2016-01-13 07:30,1234.5 |
            utc,price¶2016-01-13 05:00,0.0125¶2016-01-13 06:00,-0.003¶2016-01-13 07:00,1.23425 | scale = 1000
            datetime_beginning_utc,pnode_id,total_lmp_da,row_is_current¶1/13/2016 5:00:00 AM,1,99,False¶1/13/2016 5:00:00 AM,1,12.5,True¶1/13/2016 6:00:00 AM,1,-3,True¶1/13/2016 7:00:00 AM,1,1234.25,TRUE |
            """)
    void textForms(String text, String settings) {
        files.put(text);
        assertClean(settings);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true,CRLF",
        "UTF-16LE,true,CRLF",
        "UTF-16BE,true,LF",
        "UTF-16LE,false,LF",
        "UTF-32LE,true,LF",
        "windows-1252,false,CR"
    })
    void encodingsAndLineEnds(String charset, boolean mark, String end) {
        String text = CLEAN.replace("12.5", "€12.5")
                .replace("¶", end.replace("CR", "\r").replace("LF", "\n"));
        files.put("data.csv", ((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
        assertClean("");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12.5¶-3¶1234.25
            price¶12,5¶-3¶1234,25
            A title¶¶price¶12.5¶-3¶1234.25¶¶
            hour,price¶1,12.5¶2,-3¶3,1234.25
            ,price¶0,12.5¶1,-3¶2,1234.25
            """)
    void undatedForms(String text) {
        Series series = files.put(text).read(Quantity.ENERGY_PRICE, "");
        assertThat(values(series)).containsExactly(PRICES);
        assertThat(series.start()).isEmpty();
    }

    @Test
    void archivesGlobsAndLists() throws IOException {
        byte[] early = bytes("utc,price¶2016-01-13 05:00,12.5¶2016-01-13 06:00,-3");
        byte[] late = bytes("utc;price¶2016-01-13 06:00;-3¶2016-01-13 07:00;1234,25");
        files.put("a.csv.gz", DataFiles.gzip(bytes(CLEAN)))
                .put("part-1.csv", late)
                .put("part-2.csv", early);
        files.put(
                "a.zip",
                DataFiles.zip(Map.of(
                        "1.csv", late, "2.csv", early, "README.txt", bytes("Hi"), "__MACOSX/._1.csv", new byte[9])));
        for (String path : new String[] {"a.csv.gz", "a.zip", "\"part-*.csv\"", "[part-1.csv, part-2.csv]"}) {
            assertClean("path = " + path);
        }
    }

    @Test
    void workbooksWithDateCellsAloneAndInArchives() throws IOException {
        byte[] workbook = DataFiles.xlsx(book -> {
            book.newWorksheet("Empty");
            Worksheet sheet = book.newWorksheet("Prices");
            sheet.value(0, 1, "My prices");
            sheet.value(2, 1, "UTC");
            sheet.value(2, 2, "Price");
            for (int i = 0; i < 3; i++) {
                sheet.value(3 + i, 1, LocalDateTime.of(2016, 1, 13, 5 + i, 0));
                sheet.style(3 + i, 1).format("dd/mm/yyyy hh:mm").set();
                sheet.value(3 + i, 2, PRICES[i]);
                sheet.style(3 + i, 2).format("[Red]#,##0.0 \"USD/MWh\"").set();
            }
        });
        files.put("a.xlsx", workbook).put("a.zip", DataFiles.zip(Map.of("a.xlsx", workbook)));
        assertClean("path = a.xlsx");
        assertClean("path = a.zip, sheet = prices");
    }

    private static String hours(int from, int count) {
        return IntStream.range(from, from + count).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }

    private static double[] counting(int count) {
        return IntStream.range(100, 100 + count).asDoubleStream().toArray();
    }

    @Test
    void aDayARow() {
        assertThat(values(files.put(hours(100, 24) + "¶" + hours(124, 24)).read(Quantity.ENERGY_PRICE, "")))
                .containsExactly(counting(48));
        files.put("Date," + hours(1, 25) + "¶11/5/2016," + hours(100, 24) + "¶11/6/2016," + hours(124, 25)
                + "¶11/7/2016," + hours(149, 24));
        assertThat(values(files.read(Quantity.ENERGY_PRICE, "zone = \"America/New_York\"")))
                .containsExactly(counting(73));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,p¶2016-03-13 00:00,100¶2016-03-13 01:00,101¶2016-03-13 03:00,102¶2016-03-13 04:00,103 | 2016-03-13T05:00:00Z
            time,p¶2016-11-06 00:00,100¶2016-11-06 01:00,101¶2016-11-06 01:00,102¶2016-11-06 02:00,103 | 2016-11-06T04:00:00Z
            time,p¶2016-11-06 02:00,103¶2016-11-06 01:00,102¶2016-11-06 01:00,101¶2016-11-06 00:00,100 | 2016-11-06T04:00:00Z
            date,HE,p¶2016-03-13,1,100¶2016-03-13,2,101¶2016-03-13,4,102¶2016-03-13,5,103 | 2016-03-13T05:00:00Z
            date,HE,p¶2016-11-06,1,100¶2016-11-06,2,101¶2016-11-06,2,102¶2016-11-06,3,103 | 2016-11-06T04:00:00Z
            date,HourEnding,p,DSTFlag¶2016-11-06,01:00,100,N¶2016-11-06,02:00,101,N¶2016-11-06,02:00,102,Y¶2016-11-06,03:00,103,N | 2016-11-06T04:00:00Z
            hour ending,p¶1/2/2016 23:00,100¶1/2/2016 24:00,101¶1/3/2016 01:00,102¶1/3/2016 02:00,103 | 2016-01-03T03:00:00Z
            time,p¶1/2/2016 22:00,100¶1/2/2016 23:00,101¶2/2/2016 00:00,102¶2/2/2016 01:00,103 | 2016-02-02T03:00:00Z
            """)
    void clockChangesAndMidnights(String text, Instant start) {
        Series series = files.put(text).read(Quantity.ENERGY_PRICE, "zone = \"America/New_York\"");
        assertThat(values(series)).containsExactly(counting(4));
        assertThat(series.start()).contains(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time_s,regd¶0,0.25¶1,0.75¶2,0.5¶3,0.5¶4,-1.02¶5,-1¶6,-1¶7,-1 |
            ,RegD¶23:59:56,0.5¶0:00:00,-1 |
            0.5¶-1 | step = 4s
            50%¶50%¶-100%¶-100% |
            5¶5¶-10¶-10 | scale = 0.1
            """)
    void signalsAreResampledAndClipped(String text, String settings) {
        assertThat(values(files.put(text).read(Quantity.SIGNAL, settings))).containsExactly(0.5, 0.5, -1, -1);
    }

    /** Two days of PJM's workbook, the second of which loses an hour; a row a minute stands in for every 2 s. */
    @Test
    void pjmsMatrixWithItsSheetsItsLastRowAndItsSpringBlanks() throws IOException {
        files.put("march.xlsx", DataFiles.xlsx(book -> {
            for (String name : new String[] {"Traditional", "Dynamic"}) {
                Worksheet sheet = book.newWorksheet(name);
                for (int minute = 0; minute <= 1440; minute++) {
                    sheet.value(minute + 1, 0, minute / 1440.0);
                    sheet.style(minute + 1, 0).format("h:mm:ss").set();
                    for (int day = 0; day < 2; day++) {
                        sheet.value(0, day + 1, LocalDate.of(2017, 3, 11 + day));
                        sheet.style(0, day + 1).format("m/d/yyyy").set();
                        if (day == 0 || minute / 60 != 2) {
                            sheet.value(
                                    minute + 1,
                                    day + 1,
                                    (name.equals("Dynamic") ? 1 : -1) * (day * 24 + minute / 60) / 100.0);
                        }
                    }
                }
            }
        }));
        Series fast = files.read(Quantity.SIGNAL, "path = march.xlsx");
        double[] values = values(fast);
        assertThat(fast.start()).contains(Instant.parse("2017-03-11T05:00:00Z"));
        assertThat(values).hasSize(47 * 1800);
        assertThat(new double[] {values[0], values[24 * 1800], values[26 * 1800 - 1], values[26 * 1800]})
                .containsExactly(0, 0.24, 0.25, 0.27);
        assertThat(values(files.read(Quantity.SIGNAL, "path = march.xlsx, sheet = Traditional"))[1800])
                .isEqualTo(-0.01);
    }

    @ParameterizedTest
    @CsvSource({"hold,10,10", "interpolate,20,30", "zero,0,0"})
    void gapsAreFilledAsAskedAndReported(String gaps, double first, double second) {
        files.put("utc,p¶2016-01-13 04:00,10¶2016-01-13 05:00,10¶2016-01-13 06:00,n/a¶2016-01-13 08:00,40");
        assertThat(values(files.read(Quantity.ENERGY_PRICE, "gaps = " + gaps)))
                .containsExactly(new double[] {10, 10, first, second, 40}, within(1e-12));
        assertThat(files.session.warnings())
                .singleElement()
                .asString()
                .contains("2 gaps filled", "data.csv:4", "2016-01-13 06:00 UTC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time_s              | 5400
            elapsed             | 5400
            time (ms)           | 5400000
            time (milliseconds) | 5400000
            time_us             | 5400000000
            time (mins)         | 90
            time [hr]           | 1.5
            time (days)         | 0.0625
            time_of_day         | 5400
            time US east (s)    | 5400
            seconds past hour   | 5400
            """)
    void aCountOfTimeIsInTheUnitOfItsHeader(String header, String ninetyMinutes) {
        files.put(header + ",v¶0,0.5¶" + ninetyMinutes + ",-1");
        assertThat(DataFiles.values(files.read(Quantity.SIGNAL, "")))
                .hasSize(5400)
                .containsSequence(0.5, -1);
    }

    /** Past 16 MB a series lives in a temporary file. */
    @Test
    void aLongSeriesComesBackWhole() {
        files.put("time_s,v¶"
                + IntStream.range(0, 1300)
                        .mapToObj(h -> 3600 * h + "," + h / 2000.0)
                        .collect(Collectors.joining("¶")));
        double[] values = values(files.read(Quantity.SIGNAL, ""));
        assertThat(IntStream.range(0, 1300 * 1800).filter(k -> values[k] != Math.floorDiv(k, 1800) / 2000.0))
                .isEmpty();
    }
}
