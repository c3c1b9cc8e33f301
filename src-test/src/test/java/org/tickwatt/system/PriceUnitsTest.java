package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.testing.Csv;

/** A reserve price is paid for the time that its file states, whatever the market's series are for. */
class PriceUnitsTest {
    private static final String SCENARIO = """
            iso { period = 4h, price-per = block, regulation-price { type = file, path = prices.csv } }
            batteries.a.controller { type = constant, band-mw = 0 }
            """;

    @TempDir
    Path folder;

    @Test
    void anHoursPriceIsRefusedByAMarketOfBlocksUntilTheCureIsApplied() {
        Cli.write(folder.resolve("prices.csv"), "utc,(EUR/kW)/h\n2024-06-17 00:00,0.012\n2024-06-17 04:00,0.02\n");
        Cli.run("check", Cli.write(folder.resolve("blocks.conf"), SCENARIO)).expect(2, "set iso.price-per = hour");
        Path cured = Cli.results(folder, "cured", SCENARIO + "iso.price-per = hour");
        assertThat(Csv.read(cured.resolve("hours.csv")))
                .extracting(hour -> hour.number("regulation_price"))
                .containsExactly(12.0, 12.0, 12.0, 12.0, 20.0, 20.0, 20.0, 20.0);
    }
}
