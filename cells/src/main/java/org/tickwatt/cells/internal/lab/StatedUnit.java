package org.tickwatt.cells.internal.lab;

import java.util.List;
import java.util.Optional;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.Unit.Dimension;
import org.tickwatt.inputs.internal.UnitWords;

/** Finds the unit in a cycler's header, wherever it stands. */
final class StatedUnit {
    private StatedUnit() {}

    /** The word that gives it: the last in a bracket or after a slash, or else the last of all. */
    static Optional<String> word(UnitWords header, Dimension dimension) {
        List<Integer> all = header.indices()
                .filter(i -> header.unit(i, dimension).isPresent())
                .boxed()
                .toList();
        List<Integer> marked = all.stream().filter(i -> isMarked(header, i)).toList();
        List<Integer> found = marked.isEmpty() ? all : marked;
        if (found.isEmpty()) {
            return Optional.empty();
        }
        int index = found.get(found.size() - 1);
        // In "Current A (x)", the A names a channel.
        boolean name = marked.isEmpty()
                && header.word(index).length() == 1
                && index > 0
                && header.indices().anyMatch(i -> i > index && isMarked(header, i));
        return name || isCompound(header, index, dimension) ? Optional.empty() : Optional.of(header.word(index));
    }

    /** Whether the header seems to state a unit, but none of this dimension. */
    static boolean isForeign(UnitWords header, Dimension dimension) {
        if (word(header, dimension).isPresent()) {
            return false;
        }
        return header.indices()
                .anyMatch(i -> isMarked(header, i)
                        || header.unit(i, dimension).isPresent()
                        || isPhysical(header, i, 2)
                        || header.word(i).matches("%|MW|(?i)pct|percent|pu|density|.*\uFFFD.*")
                        || (dimension == Dimension.CURRENT && header.word(i).matches("(?i)c|c?rate")));
    }

    private static boolean isMarked(UnitWords header, int index) {
        return header.words().subList(0, index).stream().anyMatch(word -> word.equals("(") || word.equals("/"));
    }

    /** As Amp-hours, V/s, mA/cm2 and [10 mA] are. */
    private static boolean isCompound(UnitWords header, int index, Dimension dimension) {
        int next = header.isPer(index + 1) ? index + 2 : index + 1;
        int previous = header.isPer(index - 1) ? index - 2 : index - 1;
        boolean followed = header.unit(next, dimension).isEmpty()
                && (isPhysical(header, next, 1) || header.word(next).equals("m"));
        boolean divided = header.isPer(index + 1)
                && isMarked(header, index)
                && header.unit(next, dimension).isEmpty();
        boolean rate = dimension == Dimension.TIME
                && header.unit(previous, dimension).isEmpty()
                && (isPhysical(header, previous, 1) || (header.isPer(index - 1) && isMarked(header, index - 1)));
        boolean multiple = header.isNumber(index - 1) && isMarked(header, index - 1);
        return followed || divided || rate || multiple;
    }

    /** A unit that a cycler might log, of at least so many letters. Beside another unit, "min" is the least value. */
    private static boolean isPhysical(UnitWords header, int index, int letters) {
        String word = header.word(index);
        return word.length() >= letters
                && !word.equalsIgnoreCase("min")
                && header.unit(
                                index,
                                Dimension.TIME,
                                Dimension.CURRENT,
                                Dimension.VOLTAGE,
                                Dimension.POWER,
                                Dimension.ENERGY,
                                Dimension.OTHER)
                        .filter(unit -> unit != Unit.MONTH)
                        .isPresent();
    }
}
