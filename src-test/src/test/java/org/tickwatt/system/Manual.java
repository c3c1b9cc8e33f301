package org.tickwatt.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    static List<String> blocks(String language) {
        return pages().stream().flatMap(page -> blocks(page, language).stream()).toList();
    }
}
