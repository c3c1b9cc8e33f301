package org.tickwatt.inputs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, disabledReason = "it needs sh and /proc")
class ChildProcessTest {
    private static final String ECHO = "while read -r line; do echo \"$line\"; done";

    @TempDir
    Path folder;

    private ChildProcess start(String script) {
        return new ChildProcess(new ChildProcess.Spec(
                "the plant process", List.of("sh", "-c", script), folder, Duration.ofSeconds(60), 4));
    }

    /** One that nobody has reaped yet still counts as alive, but has no command. */
    private void awaitEnd(String pidFile) throws IOException {
        long pid = Long.parseLong(Files.readString(folder.resolve(pidFile)).strip());
        await().until(() -> ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isEmpty());
    }

    @Test
    void itSeesEndOfFileMaySayFarewellAndLeavesNothingRunning() throws IOException {
        try (ChildProcess child = start("(sleep 60 >/dev/null 2>&1 & echo $! >detached); (sleep 60 & echo $! >holder); "
                + ECHO + "; echo bye; echo '{\"steps\": 1}'; echo end >saw")) {
            assertThat(child.ask("{\"soc\": \"ä\"}")).isEqualTo("{\"soc\": \"ä\"}");
        }
        assertThat(folder.resolve("saw")).hasContent("end");
        awaitEnd("detached");
        awaitEnd("holder");
    }

    @Test
    void oneThatIgnoresTheEndIsStoppedAlsoDuringAnExchange() throws IOException {
        ChildProcess child = start("trap '' TERM; echo $$ >part; mv part pid; exec sleep 60");
        var asking = CompletableFuture.supplyAsync(() -> child.ask("x".repeat(1 << 20)));
        await().until(() -> Files.exists(folder.resolve("pid")));
        child.close();
        awaitEnd("pid");
        assertThatThrownBy(asking::join).hasMessageContaining("the plant process");
    }

    @Test
    void aSurplusLineIsNamedAtTheNextRequest() {
        try (ChildProcess child = start("while read -r line; do printf '%s\\nextra\\n' \"$line\"; done")) {
            assertThat(child.ask("a")).isEqualTo("a");
            assertThatThrownBy(() -> child.ask("b")).hasMessageContaining("surplus line \"extra\"");
        }
    }

    @Test
    void oneThatComesTooLateForThatIsNamedAtTheEnd() {
        ChildProcess child = start(ECHO + "; echo '{\"soc\": 2}'");
        child.ask("{\"soc\": 1}");
        assertThatThrownBy(child::close).hasMessageContaining("surplus line \"{\"soc\": 2}\"");
    }

    @Test
    void blankLinesArePassedOver() {
        try (ChildProcess child = start("while read -r line; do printf '\\n%s\\n \\r\\n' \"$line\"; done")) {
            assertThat(List.of(child.ask("a"), child.ask("b"))).containsExactly("a", "b");
        }
    }

    @Test
    void longLinesPassBothWaysUpToTheLimit() {
        try (ChildProcess child = start("while line=$(head -n 1) && [ -n \"$line\" ]; do echo \"$line$line\"; done")) {
            assertThat(child.ask("x".repeat(2 << 20))).hasSize(4 << 20);
            assertThatThrownBy(() -> child.ask("x".repeat((2 << 20) + 1))).hasMessageContaining("limit of 4 MB");
        }
    }
}
