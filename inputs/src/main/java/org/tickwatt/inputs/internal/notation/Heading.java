package org.tickwatt.inputs.internal.notation;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A column's header, as lower-case words. {@code GMTIntervalEnd} and {@code INTERVALENDTIME} both have three. */
public record Heading(String text, List<String> words) {
    private static final Pattern BREAK = Pattern.compile(
            "[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\d)");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final int MIN_JOINED_LETTERS = 3;
    private static final int MAX_JOINED_LETTERS = 30;

    public static Heading of(String text) {
        String plain = text.chars().allMatch(c -> c < 128)
                ? text
                : ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                        .replaceAll("");
        List<String> words = new ArrayList<>();
        for (String part : BREAK.split(plain, -1)) {
            String word = part.toLowerCase(Locale.ROOT);
            List<String> known = word.length() > MAX_JOINED_LETTERS ? List.of() : split(word);
            words.addAll(word.isEmpty() || !known.isEmpty() ? known : List.of(word));
        }
        return new Heading(text, List.copyOf(words));
    }

    /** The known words of which this one is made, or none. */
    private static List<String> split(String word) {
        if (Term.any(word)) {
            return List.of(word);
        }
        for (int cut = word.length() - MIN_JOINED_LETTERS; cut >= MIN_JOINED_LETTERS; cut--) {
            List<String> rest = Term.any(word.substring(0, cut)) ? split(word.substring(cut)) : List.of();
            if (!rest.isEmpty()) {
                return Stream.concat(Stream.of(word.substring(0, cut)), rest.stream())
                        .toList();
            }
        }
        return List.of();
    }

    /** Headers match whatever their case, spacing and punctuation. */
    public static String key(String header) {
        StringBuilder key = new StringBuilder();
        for (char c : header.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                key.append(c);
            }
        }
        return key.toString();
    }

    public boolean says(Term... anyOf) {
        for (Term term : anyOf) {
            for (String word : words) {
                if (term.has(word)) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean has(String... anyOf) {
        return !Collections.disjoint(words, Arrays.asList(anyOf));
    }

    /** Whether it is this one word and no more, but for a word such as "delivery". */
    public boolean is(Term term) {
        return says(term) && words.stream().allMatch(word -> term.has(word) || Term.TIME.has(word));
    }
}
