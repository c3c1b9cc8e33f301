package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each file is written so that, rightly read, its hours have the prices 100, 101, 102 and so on. */
class IntervalsTest {
    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    private void assertCounts(String text, String settings, Instant start, int hours) {
        DataFiles.assertCounts(files.putPattern(text).read(Quantity.ENERGY_PRICE, settings), start, hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,p¶«1..23:2024-06-17 @@:00,#¶»2024-06-18 00:00,#                              | zone = UTC | 2024-06-17T00:00:00Z | 24
            t,p¶2024-06-17 00:30,100¶2024-06-17 01:00,100¶2024-06-17 01:30,101¶2024-06-17 02:00,101 | zone = UTC | 2024-06-17T00:00:00Z | 2
            Date,t,p¶«21..24:2024-06-17,@@:00,#¶»                                          | zone = UTC | 2024-06-17T20:00:00Z | 4
            Date,t,p¶«18..23:2024-06-17,@@:00,#¶»2024-06-17,00:00,#                        | zone = UTC | 2024-06-17T17:00:00Z | 7
            t,HOURENDING,p¶«5..8:2024-06-17 @@:00,@,#¶»                                    | zone = UTC | 2024-06-17T04:00:00Z | 4
            t,Trade day,p¶2024-06-17 23:00,2024-06-17,#¶2024-06-18 00:00,2024-06-17,#      | zone = UTC | 2024-06-17T22:00:00Z | 2
            t,hour,p¶«5..8:2024-06-17 @@:00,@,#¶»                                          | zone = UTC | 2024-06-17T05:00:00Z | 4
            UTC,Local end,p¶2024-06-17 05:00,2024-06-17 07:00,#¶2024-06-17 06:00,2024-06-17 08:00,# | zone = CET | 2024-06-17T04:00:00Z | 2
            All hours ending¶t,p¶«5..8:2024-06-17 @@:00,#¶»                                | zone = UTC | 2024-06-17T04:00:00Z | 4
            REGION,SETTLEMENTDATE,RRP¶«5..8:VIC1,2024/01/17 @@:00:00,#¶»                   | zone = "Australia/Sydney" | 2024-01-16T18:00:00Z | 4
            Start,End,p¶«5..8:2024-06-17T@@:00:00Z,2024-06-17T@@:59:59Z,#¶»                |            | 2024-06-17T05:00:00Z | 4
            t,p¶2024-06-17T05:00Z/2024-06-17T06:00Z,#¶2024-06-17T06:00Z/2024-06-17T07:00Z,# |           | 2024-06-17T05:00:00Z | 2
            t,p¶2024-07-15 00:00-01:00,#¶2024-07-15 01:00-02:00,#¶2024-07-15 02:00-03:00,# | zone = UTC | 2024-07-15T00:00:00Z | 3
            von;bis;p¶31.03.2024 00:00;31.03.2024 01:00;#¶31.03.2024 01:00;30.03.2024 02:00;#¶31.03.2024 03:00;31.03.2024 04:00;#¶31.03.2024 04:00;31.03.2024 05:00;# | zone = CET | 2024-03-30T23:00:00Z | 4
            End,p¶«1..3:2024-06-17 @@:00,#¶»2024-06-17 03:15,103¶2024-06-17 03:30,103¶2024-06-17 03:45,103¶2024-06-17 04:00,103 | zone = UTC | 2024-06-17T00:00:00Z | 4
            t,p¶«0..5:2024-06-17 00:@0,100¶»«1..3:2024-06-17 @@:00,10@¶»                   | zone = UTC | 2024-06-17T00:00:00Z | 4
            """)
    void stampsAreBeginningsOrEndsAsTheEvidenceShows(String text, String settings, Instant start, int hours) {
        assertCounts(text, settings, start, hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Data;Ora;PUN¶«1..23:20240331;@;#¶»                                | zone = CET | 2024-03-30T23:00:00Z | 23
            Den;Hodina;Cena¶«1..25:27.10.2024;@;#¶»                           | zone = CET | 2024-10-26T22:00:00Z | 25
            日付,時刻コード,価格¶«1..24:2024/06/17,@,#¶»                          | zone = UTC, column = 3 | 2024-06-17T00:00:00Z | 24
            PRECIOS;¶«1..25:2024;10;27;@;#;¶»*                                | zone = CET, column = 5 | 2024-10-26T22:00:00Z | 25
            Year,Month,Day,Hour,p¶«0..3:2024,7,15,@,#¶»                       | zone = UTC | 2024-07-15T00:00:00Z | 4
            date,hour,p¶2016-01-10,23,#¶2016-01-10,24,#                       | zone = UTC | 2016-01-10T22:00:00Z | 2
            Date,Hour Ending,p¶«1..24:2024-06-17,@00,#¶»                      | zone = UTC | 2024-06-17T00:00:00Z | 24
            Date,HE,p¶2024-03-10,1,#¶«3..24:2024-03-10,@,#¶»                  | zone = "America/New_York" | 2024-03-10T05:00:00Z | 23
            Settlement Date,Settlement Period,p¶01/06/2024,1,100¶01/06/2024,2,100¶01/06/2024,3,101¶01/06/2024,4,101 | zone = "Europe/London" | 2024-05-31T23:00:00Z | 2
            DeliveryDate,DeliveryHour,DeliveryInterval,MCPC¶«1..4:03/10/2024,2,@,100¶»«1..4:03/10/2024,4,@,101¶» | | 2024-03-10T07:00:00Z | 2
            Date,Period,p¶«1..24:2024-06-17,@,#¶»Total,300,2676               | zone = UTC | 2024-06-17T00:00:00Z | 24
            Delivery date: 17.06.2024¶Hour;p¶«1..24:@;#¶»                     | zone = UTC | 2024-06-17T00:00:00Z | 24
            Date;Heure;Prix¶«5..8:17 juin 2024;@@h00;#¶»                      | zone = UTC | 2024-06-17T05:00:00Z | 4
            Date,Hour,HOEP,Predispatch¶«1..4:2024-06-17,@,#,5¶»                | zone = "America/Toronto" | 2024-06-17T05:00:00Z | 4
            Data;Godzina;RCE¶20241027;1;#¶20241027;2;#¶20241027;2A;#«3..24:¶20241027;@;#» | zone = CET | 2024-10-26T22:00:00Z | 25
            """)
    void numberedPeriodsInAnyLanguage(String text, String settings, Instant start, int hours) {
        assertCounts(text, settings, start, hours);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Day,Hour 1,Hour 2,Hour 3A,Hour 3B«4..24:,Hour @»,Mean¶26/10/2024,#,#,#,«4..24:,#»,5¶27/10/2024«1..25:,#»,5 | zone = CET | 2024-10-25T22:00:00Z | 49
            Prices¶07/06/2024¶Node,Type,Value«1..24:,HE @»¶A,Hub,MCC«1..24:,5»¶A,Hub,LMP«1..24:,#» | where.Value = LMP | 2024-07-06T05:00:00Z | 24
            Date,Name«1..24:,@00»¶20240617,A«1..24:,#»                      | zone = UTC | 2024-06-17T00:00:00Z | 24
            «1..24:he@,»value,day¶«1..24:5,»MCC,2024-06-17¶«1..24:#,»LMP,2024-06-17 | zone = UTC, where.VALUE = LMP | 2024-06-17T00:00:00Z | 24
            Date«0..23:;@@:00»¶17.06.2024«0..23:;#»                         | zone = UTC | 2024-06-17T00:00:00Z | 24
            2024-03-31«1..23:,#»¶2024-04-01«1..24:,#»                       | zone = CET | 2024-03-30T23:00:00Z | 47
            Hour,6/17/2024¶«1..24:@,#¶»                                     | zone = UTC | 2024-06-17T00:00:00Z | 24
            Hour,6/17/2024¶«1..24:@:00,#¶»Average,5                         | zone = UTC | 2024-06-17T00:00:00Z | 24
            """)
    void hoursOrDaysAcrossTheColumns(String text, String settings, Instant start, int hours) {
        assertCounts(text, settings, start, hours);
    }

    /** From midnight on 3 November 2024 in New York. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,HE,p¶2024-11-03,02X,102¶2024-11-03,03,103¶2024-11-03,01,100¶2024-11-03,02,101 | 4
            Date,HE,p,DSTFlag¶2024-11-03,1,100,N¶2024-11-03,2,102,Y¶2024-11-03,2,101,N¶2024-11-03,3,103,N | 4
            t,is_dst,p¶2024-11-03 00:00,True,100¶2024-11-03 01:00,False,102¶2024-11-03 01:00,True,101¶2024-11-03 02:00,False,103 | 4
            t,p¶2024-11-03 01:00 EST,102¶2024-11-03 00:00,100¶2024-11-03 02:00,103¶2024-11-03 01:00 (EDT),101 | 4
            Date (HE),p¶2024-11-03 01,#¶2024-11-03 02,#¶2024-11-03 02*,#¶2024-11-03 03,# | 4
            End,p¶2024-11-03 01:00,#¶2024-11-03 01:00,#¶2024-11-03 02:00,#¶2024-11-03 03:00,# | 4
            End,p¶2024-11-03 01:00,#¶2024-11-03 02:00,#¶2024-11-03 02:00 DST,#¶2024-11-03 03:00,# | 4
            Date,HE,p¶2024-11-03,1,#¶2024-11-03,2,#¶2024-11-03,25,#¶«3..24:2024-11-03,@,#¶» | 25
            Date,HE,p¶«1..25:2024-11-03,@,#¶» | 25
            OPR_DT,OPR_HR,p¶2024-11-03,1,100¶2024-11-03,2,101¶2024-11-03,3,103¶2024-11-03,25,102 | 4
            t,Node,p¶2024-11-03 00:00,A,100¶2024-11-03 00:00,B,100¶2024-11-03 01:00,A,101¶2024-11-03 01:00,B,101¶2024-11-03 01:00,A,102¶2024-11-03 01:00,B,102 | 3
            """)
    void theRepeatedHour(String text, int hours) {
        assertCounts(text, "zone = \"America/New_York\"", Instant.parse("2024-11-03T04:00:00Z"), hours);
    }

    @ParameterizedTest
    @ValueSource(strings = {"101", "102", "101.5", "0", "", "-"})
    void aSkippedHourThatIsFilledInIsLeftOut(String filler) {
        Instant start = Instant.parse("2024-03-10T05:00:00Z");
        String zone = "zone = \"America/New_York\"";
        assertCounts(
                "t,p¶«0..1:2024-03-10 @@:00,#¶»2024-03-10 02:00," + filler + "¶«3..4:2024-03-10 @@:00,#¶»",
                zone,
                start,
                4);
        assertCounts(
                "Date,HE,p¶«1..2:2024-03-10,@,#¶»2024-03-10,3," + filler + "¶«4..24:2024-03-10,@,#¶»", zone, start, 23);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            C,Report¶H,UTC,p¶H,Date,Number¶«5..6:D,2019-05-01 @@:00,10@¶»T,2 lines             # column = p
            C,Report¶I,CASE,UTC,n¶D,CASE,2019-05-01 05:00,7¶I,PRICE,UTC,p¶«5..6:D,PRICE,2019-05-01 @@:00,10@¶»C,END # column = p
            HDR,PRICES¶«5..6:SSB,20190501@@0000,10@¶»FTR,2                                     # zone = UTC
            UTC,p,q¶datetime64[ns],float64,int64¶«5..6:2019-05-01 @@:00,10@,1¶»               # column = p
            Time,p,q¶UTC,EUR/MWh,MW¶«5..6:2019-05-01 @@:00,10@,1¶»                             # column = p
            UTC,p¶«5..6:2019-05-01 @@:00,10@¶»Mean,105.5¶2 rows¶Source: a, b, c                #
            UTC,p¶«5..6:2019-05-01 @@:00,10@¶»2019-05-01 07:00,-¶2019-05-01 08:00,n/e          # gaps = hold
            UTC,Area,p¶«5..6:2019-05-01 @@:00,BZN|NL,10@¶»                                     #
            UTC;A [€/MWh] all;B [€/MWh] all¶«5..6:01.05.2019 @@:00;10@;1¶»                     # column = A
            """)
    void rowsThatAreNoData(String text, String settings) {
        Series series = files.putPattern(text).read(Quantity.ENERGY_PRICE, settings);
        assertThat(DataFiles.values(series)).containsExactly(105, 106);
        assertThat(series.start()).contains(Instant.parse("2019-05-01T05:00:00Z"));
    }

    @Test
    void yearDayMonthIsToldFromTheFirstDaysOfMonths() {
        assertCounts(
                "utc,p¶«22..23:2019-01-05 @@:00,#¶»«0..1:2019-02-05 @@:00,#¶»",
                "",
                Instant.parse("2019-05-01T22:00:00Z"),
                4);
        assertThat(files.session.warnings()).singleElement().asString().contains("date-order = ydm");
        Series monthly = files.putPattern("date,p¶«1..3:2019-@@-01,#¶»").read(Quantity.ENERGY_PRICE, "zone = UTC");
        assertThat(DataFiles.values(monthly)[31 * 24]).isEqualTo(101);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-31,3", "2024-06-17,4", "2024-10-27,5"})
    void blocksFollowTheClock(String date, int firstHours) {
        String blocks = "DATE_FROM,PRODUCT,p¶"
                + IntStream.range(0, 12)
                        .mapToObj(i -> "%s,%s_%02d_%02d,%d.5"
                                .formatted(date, i < 6 ? "NEG" : "POS", i % 6 * 4, i % 6 * 4 + 4, i))
                        .collect(Collectors.joining("¶"));
        double[] values = DataFiles.values(files.put(blocks)
                .read(Quantity.REGULATION_PRICE, Duration.ofMinutes(30), "zone = CET, where.PRODUCT = POS"));
        assertThat(values).hasSize(2 * (firstHours + 20));
        assertThat(new double[] {
                    values[0], values[2 * firstHours - 1], values[2 * firstHours], values[values.length - 1]
                })
                .containsExactly(6.5, 6.5, 7.5, 11.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Hours,p¶2024-06-17,HE 1-4,1¶2024-06-17,HE 5-8,2                       | 2024-06-17T00:00:00Z
            Date,Hours,p¶2024-06-17,0-3,1¶2024-06-17,4-7,2                             | 2024-06-17T00:00:00Z
            Date,Hour,p¶2024-06-17,0,1¶2024-06-17,4,2¶2024-06-17,8,3                   | 2024-06-17T00:00:00Z
            EFA Date,EFA,p¶2024-06-17,1,1¶2024-06-17,2,2                               | 2024-06-16T23:00:00Z
            """)
    void otherNamesOfBlocks(String text, Instant start) {
        Series series = files.put(text).read(Quantity.REGULATION_PRICE, "zone = UTC");
        assertThat(DataFiles.values(series)).startsWith(1, 1, 1, 1, 2, 2, 2, 2);
        assertThat(series.start()).contains(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Deviation (mHz) | 44.4   |                 | 50.0444
            Deviation (mHz) | -12    | nominal-hz = 60 | 59.988
            Deviation (mHz) | -12    | scale = 0.001   | 49.988
            Deviation (Hz)  | -0.012 |                 | 49.988
            f               | 49988  |                 | 49.988
            f (mHz)         | 49988  | scale = 0.001   | 49.988
            Frequency (Hz)  | 49.988 |                 | 49.988
            """)
    void frequencyInMillihertzOrAsADeviation(String header, String written, String settings, double hertz) {
        files.put("time_s," + header + "¶0," + written + "¶2," + written);
        assertThat(DataFiles.values(files.read(Quantity.FREQUENCY, settings)))
                .containsExactly(new double[] {hertz, hertz}, within(1e-9));
    }

    @Test
    void pjmsRegulationPricesNeedOnlyTheirPath() {
        files.putPattern(
                "datetime_beginning_utc,datetime_beginning_ept,market_clearing_price,capability_clearing_price,"
                        + "performance_clearing_price¶«1..2:3/4/2025 @:00:00 PM,,9,#,@¶»");
        DataFiles.assertCounts(files.read(Quantity.REGULATION_PRICE, ""), Instant.parse("2025-03-04T13:00:00Z"), 2);
        assertThat(DataFiles.values(files.read(Quantity.PERFORMANCE_PRICE, ""))).containsExactly(1, 2);
    }
}
