package org.tickwatt.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.testing.Needs;

/** What the launcher hands to Java, as a stand-in for Java prints it. */
class LauncherTest {
    @TempDir
    Path folder;

    private String launch(Map<String, String> settings) throws IOException {
        Path launcher = Files.copy(Needs.ROOT.resolve("tickwatt"), folder.resolve("tickwatt"));
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        assertThat(Cli.write(java, "#!/bin/sh\necho \"$*\"; locale charmap 2>&1\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        List<Object> command =
                new ArrayList<>(List.of("env", "-i", "PATH=" + System.getenv("PATH"), "JAVA_HOME=" + folder));
        settings.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(List.of(Child.needsProgram("sh"), launcher));
        return new Child(folder, Map.of(), command).finish().expect(0).out();
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Xmx1g, true",
        "JAVA_OPTS, -XX:+UseG1GC, false",
        "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, false",
        "JDK_JAVA_OPTIONS, -XX:+UseSerialGC, false",
        "JDK_JAVA_OPTIONS, @options.txt, false",
        "_JAVA_OPTIONS, -Xmx1g -XX:+UseZGC, false"
    })
    void itChoosesACollectorOnlyIfTheUserHasNot(String variable, String value, boolean chooses) throws IOException {
        assertThat(launch(Map.of(variable, value)).contains("UseParallelGC")).isEqualTo(chooses);
    }

    @ParameterizedTest
    @CsvSource({
        "JAVA_OPTS, -Dname=value, true",
        "JAVA_OPTS, -Xmx32m, false",
        "JAVA_TOOL_OPTIONS, -XX:MaxRAMPercentage=50, false",
        "JDK_JAVA_OPTIONS, -XX:MaxHeapSize=64m, false",
        "JDK_JAVA_OPTIONS, @options.txt, false"
    })
    void itStartsWithASmallHeapOnlyIfTheUserSizesNone(String variable, String value, boolean sizes) throws IOException {
        assertThat(launch(Map.of(variable, value)).contains("-Xms")).isEqualTo(sizes);
    }

    @ParameterizedTest
    @CsvSource({"LANG, C", "LANG, xx_XX.UTF-8", "LC_ALL, xx_XX.UTF-8", "LC_CTYPE, UTF-8", "LC_TIME, xx_XX.UTF-8"})
    void aLocaleThatIsNotInstalledGivesWayToUtf8(String variable, String value) throws IOException {
        Needs.present(System.getProperty("os.name").equals("Linux"), "Linux's locales");
        Child.needsProgram("locale");
        Map<String, String> settings = new HashMap<>(Map.of("LANG", "C.UTF-8"));
        settings.put(variable, value);
        assertThat(launch(settings).lines().skip(1)).containsExactly("UTF-8");
    }
}
