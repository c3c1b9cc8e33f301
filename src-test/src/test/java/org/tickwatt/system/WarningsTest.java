package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;

class WarningsTest {
    @TempDir
    Path folder;

    @Test
    void theSummaryKeepsTheWarningsOfTheDataAndOfTheRunWithNoFolderInThem() {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n\n20\n");
        Path results = Cli.results(folder, "warned", """
        duration = 2h
        iso.regulation-price { type = file, path = prices.csv, repeat = true }
        batteries.a.controller { type = constant, band-mw = 1, purchase-mw = 2 }
        """);
        assertThat(Json.read(results.resolve("summary.json"), Summary.class).warnings())
                .satisfiesExactly(
                        data -> assertThat(data).startsWith("iso.regulation-price: prices.csv:3: empty rows"),
                        run -> assertThat(run).startsWith("battery a curtailed"));
    }
}
