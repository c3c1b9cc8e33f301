package org.tickwatt.inputs.internal.tables;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.notation.Numbers;

/** The first lines of a text file, which show where its data begin and what separates their cells. */
final class TextHead {
    private static final int SAMPLE_LINES = 60;
    /** It starts with a number, or has a time or two numbers after separators. */
    private static final Pattern DATA = Pattern.compile(
            "^[\\s\"]*+[-+]?\\.?\\d|[,;\t|][\\s\"]*+(\\d++[-/.]\\d++[-/.]\\d|[-+]?[\\d.:]++[,;\t|]\\s*+[-+]?\\d)");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

    private final List<String> lines;
    private int dataStart;
    private int dataLines;

    TextHead(String text) {
        lines = text.lines().limit(Limits.PREAMBLE_ROWS + SAMPLE_LINES).toList();
        int runStart = 0;
        int run = 0;
        int strays = 0;
        for (int i = 0; i < lines.size() && run < SAMPLE_LINES; i++) {
            if (DATA.matcher(lines.get(i)).find()) {
                runStart = run++ == 0 ? i : runStart;
            } else if (!lines.get(i).isBlank()) {
                strays += run;
                run = 0;
            }
            if (run > 0 && run >= dataLines) {
                dataLines = run;
                // Data that a bad row has interrupted are no preamble.
                dataStart = 2 * strays < runStart ? runStart : 0;
            }
        }
    }

    /** Whether it reaches past any preamble. */
    boolean showsData() {
        return dataLines >= SAMPLE_LINES / 2;
    }

    /** The lines above the header, as far as they can be told. */
    List<String> preamble() {
        int header = dataLines < 2 ? 0 : dataStart - 1;
        while (header > 0 && lines.get(header).isBlank()) {
            header--;
        }
        return lines.subList(0, Math.max(0, header));
    }

    /** The same with the header, whose quotes may have opened a line earlier. */
    String aboveData() {
        return String.join("\n", lines.subList(0, dataStart));
    }

    char separator(Numbers.Mark decimal) {
        List<String> top = sample(0);
        if (!top.isEmpty() && top.get(0).matches("(?i)sep=[;,|]")) {
            return top.get(0).charAt(4);
        }
        int preamble = preamble().size();
        return separator(preamble + 1 > top.size() / 2 ? sample(preamble) : top, decimal);
    }

    private List<String> sample(int from) {
        return lines.stream()
                .skip(from)
                .filter(line -> !line.isBlank())
                .limit(SAMPLE_LINES)
                .map(line -> QUOTED.matcher(line).replaceAll("q").strip())
                .toList();
    }

    private static char separator(List<String> lines, Numbers.Mark decimal) {
        List<String> data = lines.subList(lines.size() / 2, lines.size());
        for (char candidate : "\t;|".toCharArray()) {
            if (2 * data.stream().filter(line -> line.indexOf(candidate) >= 0).count() > data.size()
                    && !isInNames(candidate, lines, data)
                    && !isPadding(candidate, lines, data)) {
                return candidate;
            }
        }
        // One column with decimal commas looks like two columns of whole numbers, but its header has no comma.
        boolean commaFreeLine = lines.stream().anyMatch(line -> line.matches("\\p{L}[^,]*+|-?\\d++"));
        boolean twoColumnLine = lines.stream().anyMatch(line -> line.matches("\\p{L}.*,.*|,.*|.*\\.\\d{1,2},.*"));
        boolean oneColumn = (decimal == Numbers.Mark.COMMA || (commaFreeLine && !twoColumnLine))
                && data.stream()
                        .allMatch(line -> line.matches("[^\\d,]{0,4}[\\d. ]++(,\\d++([eE].?\\d+)?)?[^\\d,]{0,4}"));
        return oneColumn && data.stream().anyMatch(line -> line.contains(",")) ? ';' : ',';
    }

    /** As the bar in BZN|NL: the rows have commas, and the candidate splits no number or time off. */
    private static boolean isInNames(char candidate, List<String> lines, List<String> data) {
        String row = data.get(0);
        long commas = count(row, ',');
        boolean splitsValues = Arrays.stream(row.split(Pattern.quote(String.valueOf(candidate)), -1))
                .map(cell -> Kind.of(cell.strip()))
                .anyMatch(kind -> kind == Kind.NUMBER || kind == Kind.STAMP);
        return commas > 0 && !splitsValues && count(lines.get(Math.max(0, lines.size() / 2 - 1)), ',') > 0;
    }

    private static long count(String line, char separator) {
        return line.chars().filter(c -> c == separator).count();
    }

    /** As the tab that Arbin puts before a date: it stands beside a separator, and the header has only those. */
    private static boolean isPadding(char candidate, List<String> lines, List<String> data) {
        String row = data.get(0);
        return candidate == '\t'
                && row.replaceAll("\t++(?=[,;|])|(?<=[,;|]) *+\t++", "").indexOf('\t') < 0
                && lines.stream().anyMatch(line -> line.indexOf('\t') < 0 && line.matches(".*[,;|].*"));
    }
}
