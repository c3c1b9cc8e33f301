package org.tickwatt.inputs.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a key without a value. HOCON takes the next line for the value, and then complains of that line. */
final class EmptyValues {
    /** Quoted text and comments are matched too, so that nothing within them is taken for a key. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?s)\"\"\".*?\"\"\"|(?<comment>(#|//)[^\\n]*+)|(\"([^\"\\\\\\n]++|\\\\.)*+\"|[\\p{L}\\d_.-]++)++|\\$\\{|\\S");

    record Found(String key, int line) {}

    private record Token(String text, int line) {}

    private EmptyValues() {}

    /** The one that explains a syntax error on this line, if any does. */
    static Optional<Found> explaining(String text, int errorLine) {
        List<Token> tokens = tokens(text);
        for (int i = 1; i < tokens.size() - 2; i++) {
            Token sign = tokens.get(i);
            Token next = tokens.get(i + 1);
            boolean empty = next.text().matches("[,}]?")
                    || (next.line() > sign.line()
                            && !next.text().matches("[\\[{]|\\$\\{")
                            && tokens.get(i + 2).line() == next.line()
                            && tokens.get(i + 2).text().matches("[=:{]"));
            if (sign.text().matches("[=:]") && empty && errorLine >= sign.line() && errorLine <= next.line()) {
                return Optional.of(new Found(tokens.get(i - 1).text(), sign.line()));
            }
        }
        return Optional.empty();
    }

    /** Two empty ones mark the end. */
    private static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        int line = 1;
        int counted = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            for (; counted < token.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            if (token.group("comment") == null) {
                tokens.add(new Token(token.group(), line));
            }
        }
        tokens.addAll(Collections.nCopies(2, new Token("", Integer.MAX_VALUE)));
        return tokens;
    }
}
