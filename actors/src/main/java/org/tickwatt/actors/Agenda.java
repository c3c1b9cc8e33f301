package org.tickwatt.actors;

import java.util.Arrays;

/** A binary heap of events. Unlike {@code PriorityQueue}, it re-sorts its first entry in place, once per message. */
final class Agenda {
    private static final Event END = new Event.Wake(Stamp.NEVER, Integer.MAX_VALUE, 0, context -> {});

    private Event[] heap = {END, END};
    private int size;

    /** The earliest event, or one that is never due. */
    Event first() {
        return heap[0];
    }

    int size() {
        return size;
    }

    Event get(int index) {
        return heap[index];
    }

    void add(Event event) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        int at = size++;
        for (; at > 0 && event.precedes(heap[(at - 1) / 2]); at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = event;
    }

    void removeFirst() {
        Event last = heap[--size];
        heap[size] = END;
        if (size > 0) {
            sink(last);
        }
    }

    /** Restores the order after the first event has become later. */
    void firstPostponed() {
        sink(heap[0]);
    }

    /** The first event is handled. One that {@code recurs} has become later, and any other leaves. */
    void firstDone(boolean recurs) {
        if (recurs) {
            firstPostponed();
        } else {
            removeFirst();
        }
    }

    void clear() {
        heap = new Event[] {END, END};
        size = 0;
    }

    private void sink(Event event) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].precedes(heap[child])) {
                child++;
            }
            if (!heap[child].precedes(event)) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = event;
    }
}
