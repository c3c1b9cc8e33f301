package org.tickwatt.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tickwatt.scenarios.internal.cluster.Tls;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Option;

/** The password comes from the environment, since other users can see a command line. */
final class TlsOptions {
    @Option(
            names = "--key-store",
            paramLabel = "FILE",
            description =
                    "This node's key, for mutual TLS. The password of both stores is in " + Tls.PASSWORD_VARIABLE + ".")
    private @Nullable Path keyStore;

    @Option(names = "--trust-store", paramLabel = "FILE", description = "The certificates that this node trusts.")
    private @Nullable Path trustStore;

    Optional<Tls> tls() {
        if (keyStore == null && trustStore == null) {
            return Optional.empty();
        }
        String password = System.getenv(Tls.PASSWORD_VARIABLE);
        if (keyStore == null || trustStore == null || password == null) {
            throw new InputException("mutual TLS needs --key-store, --trust-store, and their password in "
                    + Tls.PASSWORD_VARIABLE + ".");
        }
        return Optional.of(new Tls(keyStore, trustStore, password));
    }
}
