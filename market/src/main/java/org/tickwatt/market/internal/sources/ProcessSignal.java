package org.tickwatt.market.internal.sources;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.time.Duration;
import org.tickwatt.inputs.internal.ChildProcess;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Programs;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.RemoteSignal;
import org.tickwatt.settings.Settings;

/** A signal from a user's program, in JSON lines: an hour at a time, or step by step in a closed loop. No shell is involved. */
public final class ProcessSignal implements SignalProvider {
    @Override
    public String type() {
        return "process";
    }

    @Override
    public SignalSource configureFor(Settings settings, Duration step) {
        return settings.has("closed-loop") && settings.flag("closed-loop", false)
                ? new RemoteSignal(Remote.program(settings, "signal"), step)
                : configure(settings);
    }

    @Override
    public SignalSource configure(Settings settings) {
        ChildProcess.Spec program = Programs.read(settings, "the signal process", 1);
        return (start, random) -> new Generator(new ChildProcess(program), random.nextLong() >>> 32);
    }

    private static final class Generator implements SignalGenerator {
        private final ObjectMapper json = JsonMapper.builder()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        private final ChildProcess child;
        private final long seed;
        private final double[] values = new double[SignalHour.STEPS];
        private long step;

        Generator(ChildProcess child, long seed) {
            this.child = child;
            this.seed = seed;
        }

        @Override
        public double next() {
            if (step % values.length == 0) {
                fetch();
            }
            return values[(int) (step++ % values.length)];
        }

        private void fetch() {
            String answer = child.ask("{\"start_s\": " + 2 * step + ", \"step_s\": 2, \"count\": " + values.length
                    + ", \"seed\": " + seed + "}");
            JsonNode list;
            try {
                list = json.readTree(answer).path("values");
            } catch (JsonProcessingException e) {
                throw child.failure("answered " + Places.quote(answer) + ", which is not JSON");
            }
            if (!list.isArray() || list.size() != values.length) {
                throw child.failure("answered " + Places.quote(answer) + ", which is not {\"values\": [...]} with "
                        + values.length + " numbers");
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = list.get(i).asDouble();
                if (!list.get(i).isNumber() || !(Math.abs(values[i]) <= 1)) {
                    throw child.failure("gave " + Places.shorten(list.get(i).toString()) + " for " + 2 * (step + i)
                            + " s; values must be numbers from -1 to 1");
                }
            }
        }

        @Override
        public void close() {
            child.close();
        }
    }
}
