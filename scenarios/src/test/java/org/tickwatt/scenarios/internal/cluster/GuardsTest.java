package org.tickwatt.scenarios.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.NotSerializableException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These checks look only at text; nothing here opens a socket or resolves a name. */
class GuardsTest {
    @ParameterizedTest
    @ValueSource(strings = {"192.0.2.1:7355", "node.example:7355", "127.0.0.1.example", "[2001:db8::1]:7355"})
    void anyAddressButLoopbackNeedsTls(String address) {
        assertThatThrownBy(() -> Node.requireTls(Endpoint.parse("--listen", address, false), Optional.empty()))
                .hasMessageContaining("needs mutual TLS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7355", "localhost", "127.0.0.2:80", "[::1]:7355"})
    void loopbackIsTheDefault(String address) {
        assertThat(Endpoint.parse("--listen", address, false).isLoopback()).isTrue();
    }

    @Test
    void noPathLeadsOutOfAWorkersMirror() {
        try (Mirror mirror = new Mirror()) {
            Path root = mirror.locate(Path.of("/"));
            assertThat(mirror.locate(Path.of("../../a/../../b.csv"))).isEqualTo(root.resolve("b.csv"));
            assertThat(mirror.locate(Path.of("/data/../../b.csv"))).isEqualTo(root.resolve("b.csv"));
        }
    }

    @Test
    void onlyTheProtocolsOwnMessagesAreRead() throws NotSerializableException {
        WireSerializer serializer = new WireSerializer();
        Wire.Fetch fetch = new Wire.Fetch("sum", 5, "me");
        assertThat(serializer.fromBinary(serializer.toBinary(fetch), serializer.manifest(fetch)))
                .isEqualTo(fetch);
        assertThatThrownBy(() -> serializer.fromBinary(serializer.toBinary(fetch), "java.util.HashMap"))
                .isInstanceOf(NotSerializableException.class);
    }
}
