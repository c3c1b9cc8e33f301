package org.tickwatt.controllers.internal.math.milp;

import java.util.BitSet;

/** Where a solve ended, for a like program to start from. That may have more variables and rows at its end. */
public final class Basis {
    public static final Basis COLD = new Basis(new BitSet(), new BitSet());

    final BitSet basicVariables;
    final BitSet bindingRows;

    Basis(BitSet basicVariables, BitSet bindingRows) {
        this.basicVariables = basicVariables;
        this.bindingRows = bindingRows;
    }
}
