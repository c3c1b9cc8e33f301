package org.tickwatt.benchmarks;

import static org.tickwatt.benchmarks.Bench.print;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tickwatt.release.Release;
import org.tickwatt.testing.Needs;

/** What ageing laws and long projects cost in time, against release 1.1.0. */
final class Lives {
    private Lives() {}

    static void measure(Bench bench) throws IOException {
        Path year = Files.writeString(bench.scratch.resolve("year.conf"), Planning.realCellsYear(bench));
        Bench.Run then = run(bench, Bench.checkout(Release.V1_1_0), year);
        compare("a real cell's year", run(bench, Needs.ROOT, year), "its time in 1.1.0", then);

        Path examples = Needs.ROOT.resolve("scenarios/examples");
        Bench.Run life = run(bench, Bench.checkout(Release.V1_1_0), examples.resolve("recorded/life.conf"));
        String project = Files.readString(examples.resolve("tutorial/project.conf")) + "define.data = "
                + ConfigUtil.quoteString(bench.data.toString());
        compare("the tutorial's twenty years, 256 MB", bench.run("256m", project), "the paper's life in 1.1.0", life);
    }

    private static Bench.Run run(Bench bench, Path home, Path scenario) {
        return bench.call(
                home, List.of("run", scenario.toString(), "--set=define.data=" + bench.data), bench.freshFolder());
    }

    private static void compare(String what, Bench.Run run, String against, Bench.Run other) {
        print(
                "%s: %.1f s, %.2f times %s; CPU %.1f s, %.2f times",
                what,
                run.seconds(),
                run.seconds() / other.seconds(),
                against,
                run.cpuSeconds(),
                run.cpuSeconds() / other.cpuSeconds());
    }
}
