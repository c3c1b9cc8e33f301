package org.tickwatt.cells.internal.ageing;

import java.util.List;

/**
 * An empirical ageing law. Fade is the sum of its states' fades.
 *
 * @param name that of a built-in law, or its file's
 */
public record Law(String name, List<LawState> states) {
    /** Under which fade stays as it starts. */
    public static final Law NONE = new Law("none", List.of());

    /** The most that a law takes, so that some cells remain to carry the power. */
    private static final double MAX_FADE = 0.99;

    public boolean ages() {
        return !states.isEmpty();
    }

    /** @param sums one for each state */
    double fade(double[] sums) {
        double fade = 0;
        for (int i = 0; i < sums.length; i++) {
            fade += states.get(i).fade(sums[i]);
        }
        return fade < MAX_FADE ? fade : MAX_FADE;
    }
}
