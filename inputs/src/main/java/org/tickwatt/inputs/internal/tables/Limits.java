package org.tickwatt.inputs.internal.tables;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.tickwatt.settings.InputException;

/** The largest data that are read. Each is far above real use, and reaching it fits in a 256 MB heap. */
public final class Limits {
    static final int PREAMBLE_ROWS = 2000;
    static final long FILE_BYTES = 4L << 30;
    static final int LINE_CHARS = 1 << 20;
    static final int COLUMNS = 2000;
    static final int ARCHIVE_ENTRIES = 10_000;
    static final int WORKBOOK_STRING_BYTES = 32 << 20;
    static final int ARCHIVED_WORKBOOK_BYTES = 64 << 20;
    public static final int MATRIX_CELLS = 16_500_000;
    public static final int ROWS_OUT_OF_ORDER = 2_000_000;
    public static final int ROWS_AT_CLOCK_CHANGES = 500_000;
    public static final int TABLE_ROWS = 2_000_000;
    public static final long SERIES_HOURS = 40 * 8784;
    public static final long GAP_HOURS = 8784;

    private static final long ALWAYS_UNPACKED_BYTES = 64L << 20;
    private static final int PACKING_RATIO = 200;

    private Limits() {}

    static long unpackedBytes(long packedBytes) {
        return Math.min(FILE_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, PACKING_RATIO * packedBytes));
    }

    static InputException tooWide(String name, long line) {
        return new InputException(name + ":" + line + ": the row passes the limit of " + COLUMNS + " columns.");
    }

    static InputException tooLargeUnpacked(String name, long limitBytes) {
        return new InputException(name + " unpacks to more than the limit of " + (limitBytes >> 20) + " MB.");
    }

    /** Counts what is really unpacked, since an archive's own figures can be wrong. */
    static InputStream bounded(InputStream unpacked, long limitBytes, String name) {
        return new FilterInputStream(unpacked) {
            private long left = limitBytes;

            @Override
            public int read() throws IOException {
                spend(1);
                return super.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                spend(Math.max(0, count));
                return count;
            }

            private void spend(int count) {
                left -= count;
                if (left < 0) {
                    throw tooLargeUnpacked(name, limitBytes);
                }
            }
        };
    }
}
