package org.tickwatt.inputs.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How names are written in scenarios and results, and which one a mistyped name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** {@code STAND_DOWN} becomes {@code stand-down}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> ofAll(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Spelling::of).toList();
    }

    /** The inverse of {@link #of}. */
    public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String name) {
        return Arrays.stream(type.getEnumConstants())
                .filter(constant -> of(constant).equals(name))
                .findFirst();
    }

    /** Whether a setting names a file, and not something built in, whose name has no dot or slash. */
    public static boolean isPath(String name) {
        return name.matches(".*[./\\\\].*");
    }

    /** Ends a complaint about {@code given}, with the nearest name or else with all of them. */
    public static String hint(String given, Collection<String> names) {
        return nearest(given, names)
                .map(name -> "; did you mean " + name + "?")
                .orElse(names.isEmpty() ? "." : "; the choices are " + String.join(", ", names) + ".");
    }

    public static Optional<String> nearest(String given, Collection<String> names) {
        String typed = given.toLowerCase(Locale.ROOT);
        return names.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) < 8)
                .filter(name -> distance(typed, name) <= Math.max(1, Math.min(3, name.length() / 3))
                        || (typed.length() > 3 && name.startsWith(typed + "-")))
                .min(Comparator.comparingInt(name -> distance(typed, name)));
    }

    /** Edits that turn one into the other, a swap of neighbours counting as one. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
