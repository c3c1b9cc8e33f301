package org.tickwatt.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tickwatt.testing.Needs;

/** The README and the pages under docs/. */
final class Manual {
    private Manual() {}

    static List<String> pages() {
        try (Stream<Path> files = Files.list(Needs.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            files.map(file -> "docs/" + file.getFileName())
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(String page) {
        return Cli.read(Needs.ROOT.resolve(page));
    }

    static List<String> blocks(String page, String language) {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
                .matcher(text(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Of each of its fenced blocks. */
    static List<String> languages(String page) {
        return Pattern.compile("(?ms)^```(\\w*)\n.*?^```$")
                .matcher(text(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Those that GitHub gives a page's headings. */
    static List<String> anchors(Path page) {
        return Cli.read(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(heading -> heading.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    static List<String> blocks(String language) {
        return pages().stream().flatMap(page -> blocks(page, language).stream()).toList();
    }
}
