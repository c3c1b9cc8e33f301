package org.tickwatt.inputs.internal.tables;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip within an archive. Java's own reader needs a file, and its streaming one refuses what some writers make. */
final class Unpacked implements Workbook.Entries {
    private final String name;
    private final Part.Opener<InputStream> bytes;
    private SoftReference<ZipFile> held = new SoftReference<>(null);

    Unpacked(String name, Part.Opener<InputStream> bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** Also checks a workbook against the limits. */
    boolean isWorkbook(long limitBytes) throws IOException {
        ZipFile zip = zip();
        if (zip.getEntry(Workbook.MAIN_PART) == null) {
            return false;
        }
        long left = limitBytes;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            left -= Workbook.checkEntry(entry.getName(), zip.getInputStream(entry), left, name);
        }
        return true;
    }

    @Override
    public Optional<InputStream> open(String entry) throws IOException {
        ZipFile zip = zip();
        for (ZipArchiveEntry found : Collections.list(zip.getEntries())) {
            if (found.getName().equalsIgnoreCase(entry)) {
                return Optional.of(new FilterInputStream(zip.getInputStream(found)) {
                    /** The library closes a zip that nothing refers to. */
                    @Override
                    public void close() throws IOException {
                        try {
                            super.close();
                        } finally {
                            Reference.reachabilityFence(zip);
                        }
                    }
                });
            }
        }
        return Optional.empty();
    }

    private ZipFile zip() throws IOException {
        ZipFile zip = held.get();
        if (zip == null) {
            try (InputStream in = Limits.bounded(bytes.open(), Limits.ARCHIVED_WORKBOOK_BYTES, name)) {
                zip = ZipFile.builder().setByteArray(in.readAllBytes()).get();
            }
            held = new SoftReference<>(zip);
        }
        return zip;
    }
}
