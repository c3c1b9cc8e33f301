package org.tickwatt.market.internal.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.typesafe.config.ConfigUtil;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.testing.Fixtures;

class ProcessSignalTest {
    @TempDir
    Path folder;

    /** The program at the other end. */
    public static final class Child {
        private Child() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String value = line.contains("\"start_s\": 3600,") ? "-0.25" : args[0];
                switch (args[0]) {
                    case "die" -> throw new IllegalStateException("out of ideas");
                    case "stall" -> new CountDownLatch(1).await();
                    case "chatter" -> System.out.println("hello; $(world)");
                    case "short" -> System.out.println("{\"values\": [0]}");
                    default -> System.out.println("{\"values\": " + Collections.nCopies(1800, value) + "}");
                }
            }
        }
    }

    private static String settings(String mode) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = Path.of("target", "test-classes").toAbsolutePath().toString();
        return "timeout = " + (mode.equals("stall") ? "500ms" : "60s") + ", command = "
                + List.of(java, "-cp", classes, Child.class.getName(), mode).stream()
                        .map(ConfigUtil::quoteString)
                        .collect(Collectors.toList());
    }

    private SignalGenerator open(String mode) {
        return Fixtures.read(folder, settings(mode), new ProcessSignal()::configure)
                .open(Instant.EPOCH, RandomStream.of(1));
    }

    @AfterEach
    void noChildIsLeftBehind() {
        await().until(() -> ProcessHandle.current().descendants().noneMatch(ProcessHandle::isAlive));
    }

    @Test
    void asksForAnHourAtATime() {
        try (SignalGenerator generator = open("0.5")) {
            double[] values = DoubleStream.generate(generator::next).limit(1801).toArray();
            assertThat(values).startsWith(0.5).endsWith(0.5, -0.25);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "die,ended with status 1",
        "die,out of ideas",
        "stall,no answer within its timeout",
        "chatter,is not JSON",
        "short,with 1800 numbers",
        "1.5,gave 1.5 for 0 s",
        "null,gave null",
        "NaN,NaN\" for 0 s"
    })
    void aBadChildEndsWithAMessage(String mode, String message) {
        try (SignalGenerator generator = open(mode)) {
            assertThatThrownBy(generator::next).hasMessageContaining(message);
        }
    }

    @Test
    void needsPermission() {
        assertThatThrownBy(() -> Fixtures.read(folder, settings("0"), new Session(), new ProcessSignal()::configure))
                .hasMessageContaining("--allow-exec");
    }
}
