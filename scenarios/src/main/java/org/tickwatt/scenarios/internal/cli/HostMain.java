package org.tickwatt.scenarios.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import org.tickwatt.scenarios.internal.host.Host;

/** How the Python package starts Tickwatt. It lives as long as its standard input. */
public final class HostMain {
    private HostMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Logging.useForCommandLine();
        // What a plug-in prints must not get between the lines.
        System.setOut(System.err);
        Main.warmUp(() -> {});
        try {
            new Host(new FileOutputStream(FileDescriptor.out)).serve(System.in);
        } finally {
            System.exit(0);
        }
    }
}
