package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** The report in a real browser. */
class ReportTest {
    private static final String NASTY = "=1+1;</script><img src=x onerror=alert(1)>,/../ü";
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Child.needsProgram("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1200,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        Logger.getLogger("").setLevel(Level.SEVERE);
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(
                                Child.needsProgram("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void thereWereNoErrorsAndNoRequests() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.manage().logs().get("performance").getAll())
                .extracting(LogEntry::getMessage)
                .filteredOn(event -> event.contains("\"Network.requestWillBeSent\""))
                .isNotEmpty()
                .allMatch(event -> event.matches(".*\"url\":\"(data:|file:[^\"]*report.html\").*"));
    }

    /** Opens the report, and returns the titles of its charts, each of which must have coloured pixels. */
    private List<String> open(Path results) {
        browser.get(results.resolve("report.html").toUri().toString());
        Child.until(() -> (Boolean) browser.executeScript("""
                return [...document.querySelectorAll('canvas')].every(canvas => {
                  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                  copy.drawImage(canvas, 0, 0);
                  const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
                  return canvas.width > 300 && pixels.some((red, i) => i % 4 == 0 && Math.abs(pixels[i + 2] - red) > 100);
                });
                """));
        // No word of a heading is broken across lines, and every axis has its label.
        assertThat((List<?>) browser.executeScript("""
return [...document.querySelectorAll('.card > table th')].flatMap(th => [...th.textContent.matchAll(/\\S+/g)].filter(word => {
  const range = document.createRange();
  range.setStart(th.firstChild, word.index);
  range.setEnd(th.firstChild, word.index + word[0].length);
  return range.getClientRects().length > 1;
}).map(word => word[0])).concat([...document.querySelectorAll('.uplot')].flatMap(node => node.parentNode.plot.axes).filter(axis => !axis.label).map(axis => axis.scale));
""")).isEmpty();
        // Every report opens with its assumptions, and no chart has only level lines.
        assertThat(browser.findElement(By.cssSelector(".assumptions, h2")).getText())
                .startsWith("What it assumes");
        assertThat((List<?>) browser.executeScript("""
return [...document.querySelectorAll('.uplot')].filter(node => node.parentNode.plot.data[0].length > 1
  && node.parentNode.plot.data.slice(1).every(values => new Set(values.filter(value => value != null)).size < 2))
  .map(node => node.closest('.card').firstChild.textContent);
""")).isEmpty();
        assertThat(text("main")).doesNotContain("NaN", "undefined", "Infinity", "null");
        return browser.findElements(By.tagName("h3")).stream()
                .map(WebElement::getText)
                .toList();
    }

    private String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }

    /** The x values of the chart whose title begins so, and then those of each line. */
    private List<?> drawn(String title) {
        return (List<?>) browser.executeScript(
                "return arguments[0].parentNode.plot.data.map(values => values.join(' '))",
                browser.findElement(
                        By.xpath("//h3[starts-with(., \"" + title + "\")]/..//*[contains(@class, 'uplot')]")));
    }

    private static double profitUsd(Path storedCase) {
        return Json.read(storedCase, JsonNode.class).findValue("profit_usd").asDouble();
    }

    private double shownSpan(WebElement plot) {
        return ((Number) browser.executeScript(
                        "const x = arguments[0].closest('.uplot').parentNode.plot.scales.x; return x.max - x.min",
                        plot))
                .doubleValue();
    }

    @Tag("slow")
    @Test
    void aCellIsDrawnAgainstItsMeasurement() {
        Path profile = Cli.write(
                folder.resolve("<b>lab.csv"), "seconds,amps,volts\n0,0,4.2\n600,-5,3.9\n1200,-5,3.7\n1800,0,3.8\n");
        Cli.ok("cell", "lg-m50", "--profile", profile, "--out", folder.resolve("cell"), "--transfer-w-m2k", 10);
        assertThat(open(folder.resolve("cell")))
                .containsExactly("Voltage", "Error", "Current", "State of charge", "Temperature");
        assertThat(browser.findElement(By.tagName("main")).getText()).contains("<b>lab.csv", "RMS error", "measured");
    }

    @Test
    void aRunShowsWhatAppliesAndZooms() {
        List<String> charts =
                open(Cli.results(folder, "plain", "duration = 12h, iso.regulation-price = 60, batteries.a {}"));
        assertThat(charts)
                .contains("Cumulative profit", "Capacity", "SEI film thickness")
                .noneMatch(title -> title.startsWith("Messages, solve and gate"))
                .doesNotContain(
                        "Volume", "Error by hour", "Slack to the gate", "Revenue by month", "Performance score");
        assertThat(text("main"))
                .contains(
                        "perfect foresight of the signal",
                        "There were no warnings",
                        "Performance score (1 at best), 1.");
        assertThat(browser.executeScript(
                        "return [fixed(-0.04, 0), fixed(-0.04, 1), fixed(-0.04, 2), brief(-0)].join(' ')"))
                .isEqualTo("0 0.0 -0.04 0");

        WebElement signal =
                browser.findElement(By.xpath("//h3[starts-with(., 'Signal against')]/..//*[@class='u-over']"));
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", signal);
        assertThat(shownSpan(signal)).isGreaterThan(59);
        new Actions(browser)
                .moveToElement(signal)
                .clickAndHold()
                .moveByOffset(60, 0)
                .moveByOffset(60, 0)
                .release()
                .perform();
        Child.until(() -> shownSpan(signal) < 10);
        new Actions(browser).doubleClick(signal).perform();
        Child.until(() -> shownSpan(signal) > 59);
    }

    @Tag("slow")
    @Test
    void aFleetInAClosedLoopShowsItsAuctionLinksAndFrequency() {
        Path results = Cli.results(folder, "fleet", """
                duration = 3h
                iso { signal.type = agc, clearing { type = auction, requirement-mw = 5 } }
                batteries.a { count = 20, controller { type = constant, band-mw = 1 }, links.signal { delay = 1s, loss = 0.1 } }
                """);
        assertThat(open(results)).contains("Price", "Error by hour");
        assertThat(text("main")).contains("Impaired link", "Volume (MW), 5 for awarded to the fleet, 20 for offered");
        browser.findElement(By.xpath("//label[starts-with(., 'Battery')]//option[. = 'a-20']"))
                .click();
        assertThat(browser.findElements(By.className("u-label")))
                .extracting(WebElement::getText)
                .contains("median", "a-20");
    }

    @Tag("slow")
    @Test
    void aMarketOfTodayShowsItsProductsMonthsAndADay() {
        Path results = Cli.results(folder, "today", """
    start = "2024-01-30T23:00:00Z", duration = 3d, iso { rules = afrr, step = 1m }
    batteries.a { energy-mwh = 2, power-mw = 1, controller { type = fixed-band, band-mw = 0.4 }, economics.capital = 100, links.offer.delay = 1s, controller.lead = 1m }
    """);
        assertThat(open(results))
                .contains(
                        "Revenue by month",
                        "Prices",
                        "Awards and base point",
                        "Charge",
                        "Cell voltage at the end of each hour");
        assertThat(browser.findElements(By.tagName("th")))
                .map(WebElement::getText)
                .contains("of which up (EUR)", "Net present value over 3 days (EUR)");
        assertThat(browser.findElement(By.xpath("//h3[starts-with(., 'Messages')]/.."))
                        .getText())
                .contains("The gate closes at 09:00 on the day before.");
        double february = Csv.read(results.resolve("hours.csv")).stream()
                .skip(24)
                .mapToDouble(row -> row.number("capability_revenue_usd"))
                .sum();
        assertThat(
                        browser.executeScript(
                                "const month = batteries[0].detail.months.rows[1]; return month.name + ' ' + Math.round(month.usd[0])"))
                .isEqualTo("2024-02 " + Math.round(february));
    }

    @Tag("slow")
    @Test
    void twoKeysGetAHeatMap() {
        Cli.ok("sweep", Cli.write(folder.resolve("two.conf"), """
    duration = 1h, iso.step = 1m, batteries.a { model = reservoir, controller.type = constant }
    sweep { "batteries.a.controller.band-mw" = [0.2, 0.1], "iso.regulation-price" = [10, 30, 50] }
    """), "--out", folder.resolve("out"));
        open(folder.resolve("out"));
        assertThat(browser.findElements(By.cssSelector(".heat td")))
                .map(WebElement::getText)
                .containsExactly("1", "3", "5", "2", "6", "10");
    }

    @Test
    void namesStayTextInThePageTheFilesAndASpreadsheet() throws IOException {
        String name = ConfigUtil.quoteString(NASTY);
        Path results = Cli.results(
                folder,
                "names",
                "duration = 2h, iso.regulation-price = 60, batteries." + name + " {}, sweep.seed = [1, 2]");
        Cli.ok("sweep", folder.resolve("names.conf"), "--out", folder.resolve("sweep"));
        for (Path report : List.of(results, folder.resolve("sweep"))) {
            open(report);
            assertThat(browser.findElement(By.cssSelector(".scroll tbody td")).getDomProperty("textContent"))
                    .isEqualTo(NASTY);
            assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        }
        assertThat(Cli.read(results.resolve("hours.csv"))).contains("\n\"'" + NASTY + "\",0,");
        assertThat(Cli.read(folder.resolve("sweep/cases.csv"))).contains(",\"'" + NASTY + "\",");
        try (var files = Files.walk(folder)) {
            assertThat(files).allMatch(file -> file.getFileName().toString().matches("[\\w.-]+"));
        }
    }

    @Tag("slow")
    @Test
    void aSweepShowsMeansWithTheirConfidenceIntervals() {
        Cli.write(folder.resolve("prices.csv"), "price\n90\n140\n");
        Cli.ok(
                "sweep",
                Cli.write(folder.resolve("study.conf"), StudyTest.SWEEP + "duration = 3h"),
                "--out",
                folder.resolve("out"));
        assertThat(open(folder.resolve("out")))
                .startsWith("Profit", "Profit against the first case")
                .contains("Mean score");

        double[] profits = Csv.read(folder.resolve("out/cases.csv")).stream()
                .limit(4)
                .mapToDouble(row -> row.number("profit_usd"))
                .toArray();
        double mean = Arrays.stream(profits).average().orElseThrow();
        double deviation = Math.sqrt(
                Arrays.stream(profits).map(p -> (p - mean) * (p - mean)).sum() / 3);
        double margin = ((Number) browser.executeScript("return data.metrics[0].margin[0]")).doubleValue();
        assertThat(margin).isCloseTo(3.18245 * deviation / 2, Assertions.withinPercentage(0.01));
    }

    @Tag("slow")
    @Test
    void anExplanationIsAWaterfallFromTheIdealRun() {
        Path file = Cli.write(folder.resolve("why.conf"), """
        duration = 2h
        iso { step = 10s, settlement = pjm-2012 }
        batteries.%s { controller { type = fixed-band, band-mw = 1 }, links { signal.delay = 1m, award.delay = 5m } }
        """.formatted(ConfigUtil.quoteString(NASTY)));
        Cli.ok("explain", file, "--out", folder.resolve("why"));
        assertThat(open(folder.resolve("why"))).startsWith("Profit ($)");
        assertThat(text("main")).contains(NASTY, "links.award", "signal delay 1m");
        assertThat(browser.findElement(By.className("waterfall")).findElements(By.tagName("text")))
                .map(WebElement::getText)
                .startsWith(
                        "Ideal run",
                        String.format(Locale.ROOT, "%.2f", profitUsd(folder.resolve("why/cases/000000.json"))))
                .endsWith(
                        "As written",
                        String.format(Locale.ROOT, "%.2f", profitUsd(folder.resolve("why/cases/000003.json"))));
    }

    @Tag("slow")
    @Test
    void aTimingStudyShowsSlackAgeEventsAndItsWorstHour() {
        assertThat(open(Cli.results(folder, "timing", ReportDataTest.TIMING)))
                .startsWith("Slack to the gate", "Age of the state", "Messages, solve and gate in a's worst hour, 4");
        assertThat(drawn("Slack to the gate")).isEqualTo(List.of("0 1 2 3 4 5 6", " 160 160 160 -60 160 160"));
        assertThat(text(".events")).contains("From 3 h until 4 h: batteries.a.links.offer.delay = 4m");
    }

    @Tag("slow")
    @Test
    void aTripIsInTheSameHourInEveryChartAndItsSweepOpensOnTheNadir() {
        Path results = Cli.results(folder, "trip", ReportDataTest.TRIP + """
                sweep { "batteries.a.links.signal.delay" = [0s, 2s], "iso.signal.inertia" = [5s, 8s] }""");
        assertThat(open(results))
                .startsWith(
                        "Frequency around the worst moment",
                        "The fleet's power around the worst moment",
                        "Error by hour",
                        "Hour 1, which has the largest error");
        assertThat(drawn("Error by hour").get(0)).isEqualTo("0 1 2");
        assertThat(drawn("Error by hour").get(3).toString()).startsWith("0 -18.");

        Cli.ok("sweep", folder.resolve("trip.conf"), "--out", folder.resolve("sweep"));
        assertThat(open(folder.resolve("sweep"))).startsWith("Lowest frequency").doesNotContain("Profit");
        assertThat(text(".heat td")).startsWith("-18.");
        assertThat(text(".warnings")).contains("pays in full");
    }

    @Tag("slow")
    @Test
    void aProjectShowsItsYears() {
        Path results = Cli.results(folder, "project", """
                duration = 438d, iso { step = 1m, signal = 0, regulation-price = 10, energy-price = 0 }
                events = [{ at = 365d, scale { "iso.regulation-price" = 2 } }]
                batteries.a { model = reservoir, ageing = gasper-lfp, power-mw = 2, energy-mwh = 4
                  controller { type = constant, band-mw = 1 }, economics.capital = 1e5 }
                """);
        assertThat(open(results))
                .startsWith(
                        "Yearly cash",
                        "Cumulative cash",
                        "Revenue per kW and year, by service",
                        "Capacity over the life");
        assertThat(drawn("Yearly cash").get(1)).isEqualTo("-12400 35040");
        // $10 for each of 8,760 hours, on 2,000 kW.
        assertThat(text("main"))
                .contains("Net present value over 1.2 years", "1 365 -12,400 43.80", "2 73 35,040 87.60");
    }

    @Tag("slow")
    @Test
    void anAggregatorShowsItsSpreadAndAnEmptyBatteryItsShortfall() {
        assertThat(open(Cli.results(folder, "fleet", ReportDataTest.FLEET)))
                .contains("The members' state of charge", "The members' full cycles");
        assertThat(open(Cli.results(folder, "empty", ReportDataTest.UNBACKED))).startsWith("Shortfall of energy");
        assertThat(text(".warnings")).contains("lacked the energy or power", "the signal is synthetic");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"1.0.0/run", "1.0.0/sweep", "1.1.0/run", "1.1.0/sweep", "1.1.0/tuning", "1.1.0/cell"})
    void aReleasesFolderIsDrawn(String name) throws IOException {
        Path stored = Cli.copy(Needs.ROOT.resolve("src-test/fixtures/format-1").resolve(name), folder.resolve(name));
        Cli.ok("report", stored);
        // These sweeps are of the seed alone, which leaves one point.
        assertThat(open(stored).isEmpty()).isEqualTo(name.endsWith("sweep"));
        assertThat(text(".assumptions")).contains("Cell", "stored without their warnings");
    }
}
