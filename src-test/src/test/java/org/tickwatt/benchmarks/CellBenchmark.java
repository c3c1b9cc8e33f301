package org.tickwatt.benchmarks;

import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.PlanningModels;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.testing.Csv;

/** One step of the plant with heat, ageing and voltage limits, beside the paper's cell on the same real hours. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class CellBenchmark {
    private static final int REDUCED_STRIDE = 15;

    @Param({"paper", "spm", "spme", "dfn", "reduced"})
    public String model;

    @Param("")
    public String data;

    private BatteryModel battery;
    private double[] signal;
    private int hour;

    static void measure(Path data) throws RunnerException {
        if (!Files.exists(cell(data))) {
            Bench.print("skipped: it needs %s", cell(data));
            return;
        }
        var options = new OptionsBuilder()
                .include(CellBenchmark.class.getSimpleName())
                .param("data", data.toString())
                .verbosity(VerboseMode.SILENT);
        Map<String, Double> hoursMicros = new LinkedHashMap<>();
        for (RunResult result : new Runner(options.build()).run()) {
            hoursMicros.put(
                    result.getParams().getParam("model"),
                    result.getPrimaryResult().getScore());
        }
        hoursMicros.forEach((name, micros) -> Bench.print(
                "%s: %,.0f ns a step of %d s; an hour takes %.2f times the paper cell's",
                name, micros * stride(name) / 1.8, 2 * stride(name), micros / hoursMicros.get("paper")));
    }

    private static Path cell(Path data) {
        return data.resolve("cells/lfp_18650_cell_BPX.json").toAbsolutePath();
    }

    private static int stride(String model) {
        return model.equals("reduced") ? REDUCED_STRIDE : 1;
    }

    @Setup
    public void read() {
        signal = Csv.numbers(Path.of(data, "regd-119h.csv"), 1);
        battery = model.equals("paper") ? StepBenchmark.BATTERY : StepBenchmark.BATTERY.on(bpx());
    }

    private StorageModel bpx() {
        Map<String, Object> keys = Map.of(
                "cell",
                cell(Path.of(data)).toString(),
                "ageing",
                "naumann-lfp",
                "voltage-limits",
                true,
                "heat",
                Map.of("transfer-w-m2k", 10));
        boolean reduced = model.equals("reduced");
        StorageModel plant = StorageModels.read(
                reduced ? "spme" : model, new Session().open(ConfigValueFactory.fromMap(keys), List.of()), 1);
        return reduced ? PlanningModels.forSolver(Fidelity.REDUCED, plant) : plant;
    }

    @Benchmark
    public CellState anHour() {
        return StepBenchmark.follow(battery, signal, hour++, stride(model));
    }
}
