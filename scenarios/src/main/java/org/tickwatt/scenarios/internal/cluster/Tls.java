package org.tickwatt.scenarios.internal.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.InputException;

/** The keys for mutual TLS: this node's own, and the certificates that it trusts. */
public record Tls(Path keyStore, Path trustStore, String password) {
    public static final String PASSWORD_VARIABLE = "TICKWATT_TLS_PASSWORD";

    /** Opens both stores now, since Pekko would report a bad one only as connections that fail. */
    public Tls {
        check("--key-store", keyStore, password, true);
        check("--trust-store", trustStore, password, false);
    }

    private static void check(String flag, Path file, String password, boolean needsKey) {
        Places.whyNoFile(file).ifPresent(why -> {
            throw new InputException(flag + ": " + Places.name(file) + " " + why + ".");
        });
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (!needsKey || store.isKeyEntry(alias)) {
                    return;
                }
            }
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    flag + ": " + Places.name(file) + " does not open with the password in " + PASSWORD_VARIABLE + ": "
                            + e.getMessage(),
                    e);
        }
        throw new InputException(
                flag + ": " + Places.name(file) + " holds no " + (needsKey ? "private key." : "certificate."));
    }

    @Override
    public String toString() {
        return "TLS with " + keyStore;
    }
}
