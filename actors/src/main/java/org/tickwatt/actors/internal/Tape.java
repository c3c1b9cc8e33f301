package org.tickwatt.actors.internal;

/** Holds the messages of a {@link Series} on their way. One that stores their numbers alone spares a fleet an object a step. */
public interface Tape {
    void put(int index, Object message);

    /** Equal to what was put. */
    Object get(int index);

    static Tape ofObjects(int length) {
        Object[] messages = new Object[length];
        return new Tape() {
            @Override
            public void put(int index, Object message) {
                messages[index] = message;
            }

            @Override
            public Object get(int index) {
                return messages[index];
            }
        };
    }
}
