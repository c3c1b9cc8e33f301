package org.tickwatt.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.cells.internal.Integrator;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;
import org.tickwatt.testing.Csv;

/** One 2 s step of the plant, limits included, over real hours of signal at a band of 2 MW. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StepBenchmark {
    static final BatteryModel BATTERY = BatteryModel.paper(new Ratings(1, 10, 10, 10), false);

    @Param({"BUILTIN", "HIPPARCHUS"})
    public Integrator.Type integrator;

    @Param("")
    public String file;

    private double[] signal;
    private int hour;

    private static ChainedOptionsBuilder options(Path data) {
        return new OptionsBuilder()
                .include(StepBenchmark.class.getSimpleName())
                .param("file", data.resolve("regd-119h.csv").toString())
                .verbosity(VerboseMode.SILENT);
    }

    /** With the built-in integrator. */
    static double nanos(Path data) throws RunnerException {
        return new Runner(options(data).param("integrator", "BUILTIN").build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }

    static void measure(Path data) throws RunnerException {
        for (RunResult result : new Runner(options(data).build()).run()) {
            var score = result.getPrimaryResult();
            Bench.print(
                    "a step with %s: %,.0f +- %.0f ns",
                    result.getParams().getParam("integrator"), score.getScore(), score.getScoreError());
        }
    }

    @Setup
    public void read() {
        signal = Csv.numbers(Path.of(file), 1);
    }

    @Benchmark
    @OperationsPerInvocation(1800)
    public CellState anHour() {
        return follow(BATTERY.on(new PaperModel(CellModel.A123_LFP, 1, false, integrator)), signal, hour++, 1);
    }

    /** In steps of {@code stride} signal values. */
    static CellState follow(BatteryModel battery, double[] signal, int hour, int stride) {
        int first = 1800 * (hour % 119);
        double netMw =
                0.08 - 2 * Arrays.stream(signal, first, first + 1800).average().orElseThrow();
        Pack pack = new Pack(battery, new CellState(0.45, 0.1));
        for (int k = first; k < first + 1800; k += stride) {
            pack.step(2 * signal[k] + netMw, 2 * stride);
        }
        return pack.state();
    }
}
