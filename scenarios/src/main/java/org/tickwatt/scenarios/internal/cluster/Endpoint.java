package org.tickwatt.scenarios.internal.cluster;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** A host and a port. */
public record Endpoint(String host, int port) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int DEFAULT_PORT = 7355;
    private static final Pattern FORM = Pattern.compile("(?:(\\d{1,5})|([\\w.-]+|\\[[\\da-fA-F:]+])?(?::(\\d{1,5}))?)");

    /** Reads {@code HOST:PORT}, {@code HOST} or {@code PORT}; the host is loopback unless it is given. */
    public static Endpoint parse(String flag, String text, boolean anyPort) {
        Matcher form = FORM.matcher(text);
        if (form.matches()) {
            String port = form.group(1) != null ? form.group(1) : form.group(3);
            int number = port != null ? Integer.parseInt(port) : anyPort ? 0 : DEFAULT_PORT;
            // Pekko compares addresses as text, so the two names of loopback must become one.
            String host = form.group(2) == null || form.group(2).equals("localhost") ? LOOPBACK : form.group(2);
            if (number <= 65_535 && !host.equals("0.0.0.0") && !host.equals("[::]")) {
                return new Endpoint(host, number);
            }
        }
        throw new InputException(flag + " is " + Places.quote(text)
                + "; write HOST:PORT, with the address by which the other machines know that host.");
    }

    /** Judged by the address as written: a name could point anywhere tomorrow. */
    boolean isLoopback() {
        try {
            return host.matches("127(\\.\\d{1,3}){3}|\\[.*")
                    && InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
