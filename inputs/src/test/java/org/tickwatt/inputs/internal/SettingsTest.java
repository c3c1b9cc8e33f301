package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Range;
import org.tickwatt.testing.Fixtures;

class SettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.fade-prize = 3              | study.conf:2: a.fade-prize is not a setting; did you mean fade-price?
            a.fade-price = -1             | study.conf:2: a.fade-price is -1; it must be at least 0.
            a.fade-price = cheap          | study.conf:2: a.fade-price is "cheap"; it must be a number.
            a.lead = 30                   | study.conf:2: a.lead is 30; it must be a span of time with its unit
            a.lead = 15y                  | a.lead is "15y"; it must be in days or a shorter unit; for years of 365 days, write 5475d.
            a.lead = 1 year               | write 365d.
            a = 5                         | study.conf:2: a is 5; it must be an object in braces.
            lead = 5m                     | study.conf:2: lead is not a setting here; did you mean a.lead?
            a.lead = ${HOME}              | study.conf:2: Could not resolve substitution to a value: ${HOME}
            a.lead = "C:\\data"           | Write paths with / in place of
            a { lead = 5m                 | study.conf:2:
            include "missing.conf"        | study.conf includes missing.conf, but there is no such file
            include "study.conf"          | study.conf includes itself.
            include url("file:///x.conf") | a scenario can include only files.
            include "file:///x.conf"      | a scenario can include only files.
            include classpath("x.conf")   | a scenario can include only files.
            """)
    void errorsNameThePlaceAndTheCause(String line, String message) {
        assertThatThrownBy(() -> Fixtures.read(folder, "# A study\n" + line, root -> {
                    root.section("a").number("fade-price", 1, Range.NOT_NEGATIVE);
                    return root.section("a").duration("lead", Duration.ZERO);
                }))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsWhatWindowsEditorsSave(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "name = \"Zürich\"\r\nlead = 5m\r\n";
        Files.write(folder.resolve("base.conf"), text.getBytes(Charset.forName(charset)));
        String name = Fixtures.read(folder, "include \"base.conf\"", root -> root.text("name") + root.duration("lead"));
        assertThat(name).isEqualTo("ZürichPT5M");
    }

    @Test
    void aPathIsRelativeToTheFileThatNamesIt() throws IOException {
        Path inner = Files.createDirectories(folder.resolve("in: 2, a folder"));
        Path data = Files.writeString(inner.resolve("prices.csv"), "1");
        Files.writeString(inner.resolve("base.conf"), "a.path = prices.csv");
        Path found = Fixtures.read(
                folder,
                "include \"./in: 2, a folder/base.conf\"",
                root -> root.section("a").path("path"));
        assertThat(found).isEqualTo(data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"brackets", "dots", "doubling", "self-doubling", "objects", "size"})
    void refusesWhatWouldExhaustTheMachine(String kind) {
        StringBuilder text = new StringBuilder("a0 = xxxxxxxx\no0 { x = 1 }\n");
        for (int i = 1; i < 60; i++) {
            text.append(
                    switch (kind) {
                        case "brackets" -> i == 1 ? "b = " + "[".repeat(100_000) : "";
                        case "dots" -> i == 1 ? "b.".repeat(100_000) + "c = 1" : "";
                        case "doubling" -> "a" + i + " = ${a" + (i - 1) + "}${a" + (i - 1) + "}\n";
                        case "self-doubling" -> "a0 = ${a0}${a0}\n";
                        case "objects" -> "o" + i + " { l = ${o" + (i - 1) + "}, r = ${o" + (i - 1) + "} }\n";
                        default -> "# ".repeat(50_000) + "\n";
                    });
        }
        assertThatThrownBy(() -> Fixtures.read(folder, text.toString(), root -> root.keys()))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("(?s).*(limit|too deeply).*");
    }
}
