package org.tickwatt.controllers.internal.math.milp;

/** The places of a vector that are in use, in the order of their first use. */
final class IndexSet {
    private final boolean[] present;
    private final int[] members;
    private int size;

    IndexSet(int capacity) {
        present = new boolean[capacity];
        members = new int[capacity];
    }

    void add(int index) {
        if (!present[index]) {
            present[index] = true;
            members[size++] = index;
        }
    }

    int size() {
        return size;
    }

    int get(int k) {
        return members[k];
    }

    /** Also sets those places of the vector to zero. */
    void clear(double[] vector) {
        while (size > 0) {
            int index = members[--size];
            present[index] = false;
            vector[index] = 0;
        }
    }
}
