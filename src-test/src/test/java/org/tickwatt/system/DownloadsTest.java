package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.inputs.internal.MarketBlock;
import org.tickwatt.inputs.internal.Quantity;
import org.tickwatt.inputs.internal.Series;
import org.tickwatt.inputs.internal.SeriesReader;
import org.tickwatt.market.Clearing;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Fixtures;
import org.tickwatt.testing.Needs;

class DownloadsTest {
    private static Path download(String name) {
        return Needs.shared("data/downloads/" + name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            regulation-price | reg_zone_prelim_bill.csv       | type = file | "rmccp" | 8784 h, 2016-01-01 05:00 UTC
            energy-price     | da_hrl_lmps.csv                | type = file | "total_lmp_da" | 8784 h, 2016-01-01 05:00 UTC
            mileage-ratio    | reg_market_results.csv         | type = file, gaps = hold | "regd_hourly" over "rega_hourly" | 8784 h
            regulation-price | reserve_market_results.csv     | type = file | "reg_ccp" | 744 h, 2024-08-01 04:00 UTC
            regulation-price | regulation_market_results.xlsx | type = file | "reg_ccp" | 744 h, 2022-07-01 04:00 UTC
            energy-price     | rt_hrl_lmps.xlsx               | type = file | "total_lmp_rt" | 744 h, 2022-07-01 04:00 UTC
            regulation-price | 20240413rtasp.csv              | type = file | ends of intervals | 24 h, 2024-04-13 04:00 UTC
            signal           | 08 2017.csv                    | type = file, gaps = zero | matrix | 32 h, 2017-08-01 20:00 UTC
            signal           | reg-d.csv                      | type = file, repeat = true | "RegDTest" | 0.667222 h
            signal           | gb-frequency.csv               | type = droop | "Frequency" | 167 h, 2024-10-12 13:00 UTC
            """)
    void everyDownloadLoads(String key, String file, String settings, String column, String span) {
        List<String> notes = Scenario.parse("iso." + key + " { " + settings + " }")
                .set("iso." + key + ".path", download(file))
                .check();
        assertThat(String.join("\n", notes)).contains(column, "span: " + span);
    }

    /** The sums were taken from the files' own rows, each weighted by its hours. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            DAM_CapPrices2024.csv | REGULATION_PRICE | 60 | column = REGUP | 2024-01-01T06:00:00Z | 8784 | 52766.53
            DAMLZHBSPP_2024.xlsx | ENERGY_PRICE | 60 | where { "Settlement Point" = HB_NORTH } | 2024-01-01T06:00:00Z | 8784 | 237703.6
            August_2024.csv | ENERGY_PRICE | 5 | where { "Settlement Point Name" = HB_NORTH } | 2024-08-01T05:00:00Z | 744 | 25620.6625
            Gro_handelspreise_202401010000_202501010000_Stunde.csv | ENERGY_PRICE | 15 | column = "Deutschland/Luxemburg", zone = "Europe/Berlin" | 2023-12-31T23:00:00Z | 8784 | 689649.7
            gb-response-2024-10.csv | REGULATION_PRICE | 30 | where.auctionProduct = DRH | 2024-09-30T22:00:00Z | 745 | -4192.8
            gb-system-prices-2024-10.csv | ENERGY_PRICE | 30 | column = systemSellPrice | 2024-09-29T23:00:00Z | 769 | 62281.53229
            """)
    void todaysMarketsAreReadAsTheyCome(
            String file,
            Quantity quantity,
            int minutes,
            String settings,
            Instant start,
            int hours,
            double sum,
            @TempDir Path folder) {
        Series series = Fixtures.read(
                folder,
                "path = \"" + Needs.shared("data/markets/" + file) + "\"\n" + settings,
                s -> SeriesReader.read(s, quantity, Duration.ofMinutes(minutes), MarketBlock.HOURLY));
        assertThat(series.start()).contains(start);
        assertThat(series.size()).isEqualTo((long) hours * series.perHour());
        assertThat(DoubleStream.generate(series.from(0)).limit(series.size()).sum() / series.perHour())
                .isCloseTo(sum, within(1e-4));
    }

    @Test
    void finerPricesAreAveragedByTime() {
        List<Csv.Row> pjm = Csv.read(download("reserve_market_results.csv"));
        double fifthHour = pjm.subList(48, 60).stream()
                .mapToDouble(row -> row.number("reg_ccp"))
                .average()
                .orElseThrow();
        assertThat(day("reserve_market_results.csv").get(4).recordedUsdPerMw()).isCloseTo(fifthHour, within(1e-9));

        // NYISO stamps the ends of intervals of uneven length.
        double dollarSeconds = 0;
        int before = 0;
        for (Csv.Row row : Csv.read(download("20240413rtasp.csv"))) {
            if (row.text("Name").equals("CAPITL")) {
                int end = Math.floorMod(
                                LocalTime.parse(row.text("Time Stamp").substring(11))
                                                .toSecondOfDay()
                                        - 1,
                                86_400)
                        + 1;
                dollarSeconds += row.number("NYCA Regulation Capacity ($/MWHr)") * (end - before);
                before = end;
            }
        }
        assertThat(day("20240413rtasp.csv").stream()
                        .mapToDouble(Clearing::recordedUsdPerMw)
                        .sum())
                .isCloseTo(dollarSeconds / 3600, within(1e-9));
    }

    private static List<Clearing> day(String file) {
        return Scenario.parse("duration = 1d")
                .set("iso.regulation-price", Map.of("type", "file", "path", download(file)))
                .run()
                .market();
    }

    @Tag("slow")
    @Test
    void aYearOfPjmDownloadsAddsUp() {
        Results results = Scenario.parse("""
                iso { settlement = pjm-2012, signal { type = sine, period = 10m } }
                batteries.a { energy-mwh = 1000, controller { type = constant, band-mw = 1, purchase-mw = 0.01 } }
                """)
                .set("iso.regulation-price", Map.of("type", "file", "path", download("reg_zone_prelim_bill.csv")))
                .set("iso.performance-price", Map.of("type", "file", "path", download("reg_zone_prelim_bill.csv")))
                .set(
                        "iso.mileage-ratio",
                        Map.of("type", "file", "path", download("reg_market_results.csv"), "gaps", "hold"))
                .set("iso.energy-price", Map.of("type", "file", "path", download("da_hrl_lmps.csv")))
                .run();

        Map<String, Double> ratios = new HashMap<>();
        for (Csv.Row row : Csv.read(download("reg_market_results.csv"))) {
            if (!row.text("rega_hourly").isEmpty()
                    && !row.text("regd_hourly").isEmpty()
                    && row.number("rega_hourly") != 0) {
                ratios.put(row.text("datetime_beginning_utc"), row.number("regd_hourly") / row.number("rega_hourly"));
            }
        }
        double revenue = 0;
        double ratio = Double.NaN;
        for (Csv.Row row : Csv.read(download("reg_zone_prelim_bill.csv"))) {
            ratio = ratios.getOrDefault(row.text("datetime_beginning_utc"), ratio);
            revenue += row.number("rmccp") + ratio * row.number("rmpcp");
        }
        double cost = 0.01
                * Csv.read(download("da_hrl_lmps.csv")).stream()
                        .mapToDouble(row -> row.number("total_lmp_da"))
                        .sum();

        assertThat(results.hours()).hasSize(8784);
        assertThat(results.battery("a").revenueUsd()).isCloseTo(revenue, withinPercentage(1e-7));
        assertThat(results.battery("a").costUsd()).isCloseTo(cost, withinPercentage(1e-7));
    }
}
