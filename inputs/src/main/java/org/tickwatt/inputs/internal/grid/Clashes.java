package org.tickwatt.inputs.internal.grid;

import java.util.Optional;
import org.tickwatt.settings.InputException;

/**
 * Tells a stray row from a file that holds several series. Two values for one time are a gap only if that is rare, and
 * no column explains it: filling would hide that the wrong rows are read.
 */
public final class Clashes {
    /** What the tables can say about it; they are numbered in the order of their reading. */
    public interface Advice {
        /** The whole message, if some column tells this table's series apart. */
        Optional<String> choice(int table);

        /** The cure, where nothing does. */
        String cure(int table, int otherTable);
    }

    private final Advice advice;
    private String first = "";
    private int firstTable;
    private int firstOtherTable;
    private long sharedTimes;

    public Clashes(Advice advice) {
        this.advice = advice;
    }

    void report(int table, int otherTable, String description) {
        advice.choice(table).ifPresent(message -> {
            throw new InputException(message);
        });
        if (first.isEmpty()) {
            first = description;
            firstTable = table;
            firstOtherTable = otherTable;
        }
    }

    void countShared() {
        sharedTimes++;
    }

    void refuseIfUsual(long times) {
        if (!first.isEmpty() && 2 * sharedTimes > times) {
            throw new InputException(
                    first + ", and most times have several rows; " + advice.cure(firstTable, firstOtherTable) + ".");
        }
    }
}
