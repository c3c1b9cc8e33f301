package org.tickwatt.cells.internal;

/** A cell model has no state from which even zero power can be held. */
public final class NoSolutionException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    NoSolutionException(Condition state) {
        super("the cell model has no solution at soc " + state.soc() + " and fade " + state.fade());
    }
}
