package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.testing.Fixtures;

/** A unit that a file states is used or refused, and each cure gives the right series. */
class UnitsTest {
    private static final String FCR = "DATE_FROM,DATE_TO,PRODUCTNAME,PRICE_[EUR/MW]¶";
    private static final MarketBlock BY_BLOCK = new MarketBlock(Duration.ofHours(4), true);

    private DataFiles files;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        files = new DataFiles(folder);
    }

    private void putHours(String header, String value) {
        files.putPattern("utc," + header + "¶«1..3:2024-06-17 @@:00," + value + "¶»");
    }

    private double first(Quantity quantity, String settings) {
        return DataFiles.values(files.read(quantity, settings))[0];
    }

    private double[] reserve(MarketBlock block, String settings) {
        return DataFiles.values(Fixtures.read(
                files.folder,
                "path = data.csv\n" + settings,
                s -> SeriesReader.read(s, Quantity.REGULATION_PRICE, Duration.ofHours(1), block)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price (EUR/kWh)                  | 0.05  |
            price_eur_kwh                    | 0.05  |
            pricePerkWh                      | 0.05  |
            PRICE_KWH                        | 0.05  |
            Price in $ per kilowatt-hour     | 0.05  |
            Preis [ct/kWh]                   | 5     |
            Preis in Cent pro kWh            | 5     |
            Price (p/kWh)                    | 5     |
            Prix c€/kWh                      | 5     |
            øre/kWh                          | 5     |
            US cents per kWh                 | 5     |
            price_cents_usd_kwh              | 5     |
            Price ¢/kWh                      | 5     |
            EUR/100 kWh                      | 5     |
            Price (cents/MWh)                | 5000  |
            mills/kWh                        | 50    |
            kEUR/GWh                         | 50    |
            LMP CT ($/MWh)                   | 50    |
            CENT ($/MWh)                     | 50    |
            Up to 3500 kWh (EUR/MWh)         | 50    |
            Price per 15 min                 | 50    |
            Price EUR/MWh 15min              | 50    |
            Price C$/MWh                     | 50    |
            Day-ahead price (EUR/MW)         | 50    |
            Price (2020 $/MWh)               | 50    |
            Price (GBp/kWh)                  | 5     |
            Price per kWh in ct              | 5     |
            price_ct_k_wh                    | 5     |
            p_mw                             | 50    |
            price¶,ct/kWh                    | 5     |
            price¶UTC,ct/kWh                 | 5     | column = price
            Price (EUR/kWh)                  | 0.05  | scale = 1000
            Price (EUR/kWh)                  | -0.05 | scale = -1000
            Price (EUR/kWh)                  | 0.04  | scale = 1250
            Price (EUR/kWh)                  | 0.025 | scale = 2
            Price (ct/kWh)                   | 5     | scale = 10
            Price (EUR/kWh)                  | 50    | unit = "EUR/MWh"
            Price                            | 5     | unit = "ct/kWh"
            Price                            | 5     | unit = "ct/kWh", scale = 10
            Gas ($/MMBtu)                    | 5     | scale = 10
            """)
    void anEnergyPriceOfFifty(String header, String written, String settings) {
        putHours(header, written);
        assertThat(first(Quantity.ENERGY_PRICE, settings)).isCloseTo(50, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EUR/MW                 | 12
            $/MWHr                 | 12
            [(EUR/MW)/h]           | 12
            EUR/MW day ahead       | 12
            EUR/MW min             | 12
            $/kW                   | 0.012
            ct/kW/h                | 1.2
            €/MW/30min             | 6
            EUR per MW per 4 hours | 48
            $/MW-day               | 288
            $/kW-month             | 8.76
            """)
    void aReservePriceOfTwelveAnHour(String header, String written) {
        putHours(header, written);
        assertThat(first(Quantity.REGULATION_PRICE, "")).isCloseTo(12, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Prices in ct/kWh¶utc,price¶«1..3:2024-06-17 @@:00,5¶»",
                "Without the fee of 2 ct/kWh¶utc,price¶«1..3:2024-06-17 @@:00,50¶»",
                "utc,price,Unit¶«1..3:2024-06-17 @@:00,0.05,EUR/kWh¶»",
                "Date (ct/kWh)«1..24:,H@»¶2024-06-17«1..24:,5»",
                "EUR/kWh,2024-06-17,2024-06-18¶«0..23:@@:00,0.05,0.05¶»"
            })
    void aUnitMayStandInATitleAColumnOrACorner(String text) {
        files.putPattern(text);
        assertThat(first(Quantity.ENERGY_PRICE, "zone = UTC")).isCloseTo(50, within(1e-9));
    }

    @Test
    void eachFileHasItsOwnUnit() {
        files.put("a.csv", DataFiles.bytes("utc,ct/kWh¶2024-06-17 00:00,10¶2024-06-17 01:00,10.1"));
        files.put("b.csv", DataFiles.bytes("utc,EUR/MWh¶2024-06-17 02:00,102¶2024-06-17 03:00,103"));
        DataFiles.assertCounts(
                files.read(Quantity.ENERGY_PRICE, "path = [a.csv, b.csv]"), Instant.parse("2024-06-17T00:00:00Z"), 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price (cents)      | 5    |           | unit = "ct/kWh"
            Price ($100/MWh)   | 5    |           | unit = "ct/kWh"
            Price (0.01 $/kWh) | 5    |           | unit = "ct/kWh"
            Price (ct)         | 5    |           | unit = "ct/kWh"
            Price (EUR/therm)  | 5    |           | unit = "ct/kWh"
            EUR/MWh or EUR/kWh | 5    |           | unit = "ct/kWh"
            Price (ct/kWh)     | 1.25 | scale = 4 | unit = "ct/kWh"
            Price (ct/kWh)     | 12.5 | scale = 4 | unit = "$/MWh"
            """)
    void anUnclearPriceIsRefusedAndCured(String header, String written, String settings, String cure) {
        putHours(header, written);
        assertThatThrownBy(() -> first(Quantity.ENERGY_PRICE, settings)).hasMessageContaining(cure);
        assertThat(first(Quantity.ENERGY_PRICE, Objects.toString(settings, "") + "\n" + cure))
                .isCloseTo(50, within(1e-9));
    }

    @Test
    void aBlocksPriceIsSpreadOverItsOwnHours() {
        files.put(FCR + "2024-03-31,2024-03-31,NEGPOS_00_04,60¶2024-03-31,2024-03-31,NEGPOS_04_08,60¶"
                + "2024-03-31,2024-03-31,NEGPOS_08_12,80¶2024-03-31,2024-03-31,NEGPOS_12_16,80");
        assertThat(reserve(MarketBlock.HOURLY, "")).startsWith(20, 20, 20, 15, 15, 15, 15, 20);
        assertThat(reserve(MarketBlock.HOURLY, "scale = 0.25")).startsWith(15, 15, 15, 15, 15, 15, 15, 20);
        assertThat(reserve(MarketBlock.HOURLY, "scale = 2")).startsWith(40, 40, 40, 30);
        assertThat(reserve(BY_BLOCK, "")).startsWith(60, 60, 60, 60, 60, 60, 60, 80);
        assertThatThrownBy(() -> reserve(new MarketBlock(Duration.ofHours(24), true), ""))
                .hasMessageContaining("set iso.price-per = hour");
    }

    @Test
    void anHoursPriceIsNotTakenForABlocks() {
        putHours("(EUR/MW)/h", "12");
        assertThatThrownBy(() -> reserve(BY_BLOCK, "")).hasMessageContaining("set iso.price-per = hour");
        assertThat(reserve(new MarketBlock(Duration.ofHours(4), false), "")).startsWith(12);
        assertThat(reserve(BY_BLOCK, "scale = 4")).startsWith(48);
    }

    @Test
    void aBlocksPriceInEachOfItsHoursNeedsAMarketThatPricesBlocks() {
        putHours("EUR/MW per block", "48");
        assertThatThrownBy(() -> reserve(new MarketBlock(Duration.ofHours(4), false), ""))
                .hasMessageContaining("set iso.price-per = block");
        assertThat(reserve(BY_BLOCK, "")).startsWith(48);
    }

    @Test
    void anUnknownPublishersPricePerMwMustSayForHowLong() {
        files.put("Date,Block,EUR/MW¶2024-06-17,00-04,48¶2024-06-17,04-08,48");
        assertThatThrownBy(() -> reserve(MarketBlock.HOURLY, "zone = UTC"))
                .hasMessageContainingAll("price-per", "unit = \"EUR/MW/h\"", "unit = \"EUR/MW/block\"");
        assertThat(reserve(MarketBlock.HOURLY, "zone = UTC, unit = \"EUR/MW/h\""))
                .containsOnly(48);
        assertThat(reserve(MarketBlock.HOURLY, "zone = UTC, unit = \"EUR/MW/block\""))
                .containsOnly(12);
        assertThat(reserve(MarketBlock.HOURLY, "zone = UTC, scale = 0.25")).containsOnly(12);
        assertThat(reserve(BY_BLOCK, "zone = UTC")).containsOnly(48);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f (p.u.)              | 1.001  |
            freq_pu               | 1.001  | scale = 60
            f                     | 1.001  |
            f                     | 1.001  | scale = 60
            Deviation (per unit)  | 0.001  |
            Deviation (pu)        | 0.001  | unit = hz, scale = 60
            f [%]                 | 100.1  |
            Deviation (%)         | 0.1    |
            Deviation (%)         | 0.1%   |
            df_mHz_avg            | 60     |
            Off 60 Hz (mHz)       | 60     |
            Deviation (mHz)       | 30     | scale = 0.002
            Deviation (µHz)       | 60000  |
            f (cHz)               | 6006   |
            f                     | 0.001  | unit = pu
            """)
    void aFrequencyOfSixtyMillihertzAbove(String header, String written, String settings) {
        files.put("time_s," + header + "¶0," + written + "¶2," + written);
        assertThat(first(Quantity.FREQUENCY, "nominal-hz = 60\n" + Objects.toString(settings, "")))
                .isCloseTo(60.06, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            f      | 5005  | unit = hz and scale = 0.01 | unit = hz, scale = 0.01
            f      | 100.1 | unit = percent             | unit = percent
            f (Hz) | 1.001 | unit = pu                  | unit = pu
            """)
    void aLevelIsNeverAdvisedToBeADeviation(String header, String written, String offer, String cure) {
        files.put("time_s," + header + "¶0," + written + "¶2," + written);
        assertThatThrownBy(() -> first(Quantity.FREQUENCY, ""))
                .hasMessageContaining(offer)
                .hasMessageNotContaining("mhz");
        assertThat(first(Quantity.FREQUENCY, cure)).isCloseTo(50.05, within(1e-9));
    }

    @Test
    void aZeroInAFrequencysGapIsNoDeviation() {
        files.put("time_s,f¶0,60.1¶2,¶4,59.9");
        assertThat(DataFiles.values(files.read(Quantity.FREQUENCY, "gaps = zero")))
                .containsExactly(60.1, 60, 59.9);
    }
}
