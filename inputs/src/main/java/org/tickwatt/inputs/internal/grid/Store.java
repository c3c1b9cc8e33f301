package org.tickwatt.inputs.internal.grid;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long run of numbers. The first 16 MB stay in memory and the rest goes to a temporary file, so the heap is flat. */
public final class Store {
    public static final int PAGE = 1 << 13;
    private static final int PAGES_IN_MEMORY = 256;

    private final List<double[]> pages = new ArrayList<>();
    private double[] last = new double[PAGE];
    private long size;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    /** Closed by the JDK's cleaner once no scenario uses the series. */
    private @Nullable RandomAccessFile spill;

    void add(double value) {
        last[(int) (size++ % PAGE)] = value;
        min = Math.min(min, value);
        max = Math.max(max, value);
        if (size % PAGE != 0) {
            return;
        }
        if (pages.size() < PAGES_IN_MEMORY) {
            pages.add(last);
            last = new double[PAGE];
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(PAGE * Double.BYTES);
        bytes.asDoubleBuffer().put(last);
        try {
            spill().write(bytes.array());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write a long series to the temporary folder", e);
        }
    }

    /** For reading, once all values are added. */
    public synchronized double[] page(long index) {
        if (index < pages.size()) {
            return pages.get((int) index);
        }
        if (index == size / PAGE) {
            return last;
        }
        byte[] bytes = new byte[PAGE * Double.BYTES];
        try {
            spill().seek((index - pages.size()) * bytes.length);
            spill().readFully(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read a long series back from the temporary folder", e);
        }
        double[] page = new double[PAGE];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(page);
        return page;
    }

    private RandomAccessFile spill() throws IOException {
        if (spill == null) {
            File file = Files.createTempFile("tickwatt", ".series").toFile();
            spill = new RandomAccessFile(file, "rw");
            // Windows cannot delete an open file.
            if (!file.delete()) {
                file.deleteOnExit();
            }
        }
        return spill;
    }

    public long size() {
        return size;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }
}
