package org.tickwatt.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Watches the memory of a shell's one child, through the high-water mark that Linux keeps. */
final class Resident {
    private Resident() {}

    /** As of the last look, at most 50 ms before the end. NaN on other systems. */
    static double peakMbUntilExit(Process shell) throws InterruptedException {
        double peakMb = Double.NaN;
        Optional<ProcessHandle> child = Optional.empty();
        while (!shell.waitFor(50, TimeUnit.MILLISECONDS)) {
            child = child.or(() -> shell.children().findFirst());
            peakMb = child.flatMap(Resident::peakMb).orElse(peakMb);
        }
        return peakMb;
    }

    private static Optional<Double> peakMb(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .map(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
