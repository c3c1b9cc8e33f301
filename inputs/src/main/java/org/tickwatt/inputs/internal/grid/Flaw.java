package org.tickwatt.inputs.internal.grid;

import org.tickwatt.inputs.internal.Places;

/**
 * Why a row has no value.
 *
 * @param blank whether the row holds nothing that could be a mistyped number, as rows do that are not published yet
 */
public record Flaw(String cause, boolean blank, String cure) {
    static final String FILL = "set gaps = hold to repeat the value before (or interpolate, or zero)";
    static final Flaw NO_NUMBER = new Flaw("there is no number", true, FILL);
    private static final Flaw BLANK = new Flaw("the value is blank", true, FILL);

    public static Flaw of(String cause) {
        return new Flaw(cause, false, FILL);
    }

    public static Flaw ofCell(String cell) {
        return cell.isEmpty()
                ? BLANK
                : new Flaw(Places.quote(cell) + " is not a number", cell.chars().noneMatch(Character::isDigit), FILL);
    }
}
