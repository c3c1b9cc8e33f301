package org.tickwatt.inputs.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A header cut into the words among which a {@link Unit} may stand, in their case. Numbers, slashes and opening brackets
 * are words too.
 */
public record UnitWords(List<String> words) {
    /** A letter that was lost in a wrong encoding stays in its word, so that µA never passes for A. */
    private static final Pattern WORD =
            Pattern.compile("[cm]?m[²2](?!\\d)|[\\p{L}\\p{Sc}°∆\uFFFD]+|\\?\\p{L}+|\\d+(\\.\\d+)?|[/%(]");

    private static final Pattern PER = Pattern.compile("(?i)/|per|pro|je|par|por|pr");
    /** Even out spellings, and part the words of names such as pricePerkWh. Their order matters. */
    private static final List<Rewrite> REWRITES = List.of(
            new Rewrite("[\\[{]", "("),
            new Rewrite("/\\s*+\\(", "/"),
            new Rewrite("¢", " ¢ "),
            new Rewrite("(?i)(?<!\\p{L})p\\. ?u(?!\\p{L})|per[ _-]?unit", " pu "),
            new Rewrite("(?i)(?<!\\p{L})per cent(?!\\p{L})", " % "),
            // Tools that tidy headers make kWh into k_wh. A U is left alone, as it names a voltage.
            new Rewrite("(?i)(?<![\\p{L}\\d])([kmµμ])[ _](wh?|ah?|v|hz)(?!\\p{L})", "$1$2"),
            new Rewrite("(?i)(per)?([km]wh|mhz|(?-i:kW))", " $1 $2"),
            new Rewrite("(?i)^(current|voltage|time)([mu][avs]|min)$", "$1 $2"),
            new Rewrite("(?i:current|voltage|power)(?=[uµμmk][AVW])", "$0 "),
            new Rewrite("(\\p{Ll}{2})(\\p{Lu})", "$1 $2"),
            new Rewrite("(?i)(milli|micro|kilo)[ _-]+", "$1"));

    private record Rewrite(Pattern pattern, String replacement) {
        Rewrite(String regex, String replacement) {
            this(Pattern.compile(regex), replacement);
        }
    }

    public static UnitWords of(String text) {
        String spaced = text;
        for (Rewrite rewrite : REWRITES) {
            spaced = rewrite.pattern().matcher(spaced).replaceAll(rewrite.replacement());
        }
        return new UnitWords(
                WORD.matcher(spaced).results().map(MatchResult::group).toList());
    }

    public IntStream indices() {
        return IntStream.range(0, words.size());
    }

    /** Empty beyond either end. */
    public String word(int index) {
        return index >= 0 && index < words.size() ? words.get(index) : "";
    }

    public Optional<Unit> unit(int index, Unit.Dimension... anyOf) {
        return Unit.of(word(index), anyOf);
    }

    public boolean isPer(int index) {
        return PER.matcher(word(index)).matches();
    }

    public boolean isNumber(int index) {
        return !word(index).isEmpty() && Character.isDigit(word(index).charAt(0));
    }

    /** Whether the text is a unit and no more, as in a row of units. */
    public boolean isUnit() {
        boolean onlyUnits = indices().allMatch(i -> isPer(i) || word(i).equals("(") || unit(i).isPresent());
        return onlyUnits
                && indices()
                        .mapToObj(this::unit)
                        .flatMap(Optional::stream)
                        .anyMatch(unit -> unit != Unit.SHORT_CENT && unit != Unit.BLOCK);
    }
}
