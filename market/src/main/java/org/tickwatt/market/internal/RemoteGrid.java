package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.GridModel;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.GridSource;
import org.tickwatt.settings.Settings;

/** A type of grid whose model is a program or a Python function. */
public record RemoteGrid(String type, Function<Settings, Remote> remote) implements GridProvider {
    static final RemoteGrid PROCESS = new RemoteGrid("process", settings -> Remote.program(settings, "grid"));

    @Override
    public GridSource configure(Settings settings) {
        Remote configured = remote.apply(settings);
        return setup -> new Model(configured, setup);
    }

    private static final class Model implements GridModel {
        private final Dialogue dialogue;
        private final long stepMicros;
        private long startMicros;

        Model(Remote remote, GridSource.Setup setup) {
            stepMicros = Math.round(setup.stepSeconds() * 1e6);
            dialogue = remote.dialogue("grid", setup.random(), greeting -> {
                greeting.put("step_s", setup.stepSeconds()).put("nominal_hz", setup.nominalHz());
                setup.areas().forEach(greeting.putArray("areas")::add);
            });
        }

        @Override
        public List<AreaState> step(double[] loadMw) {
            ObjectNode request = Dialogue.request("step", startMicros);
            Arrays.stream(loadMw).forEach(request.putArray("load_mw")::add);
            startMicros += stepMicros;
            Answer answer = dialogue.ask(request).only(List.of("error_hz", "exports_mw"));
            double[] errorsHz = answer.numbers("error_hz", loadMw.length);
            double[] exportsMw =
                    answer.has("exports_mw") ? answer.numbers("exports_mw", loadMw.length) : new double[loadMw.length];
            return IntStream.range(0, loadMw.length)
                    .mapToObj(area -> new AreaState(errorsHz[area], exportsMw[area]))
                    .toList();
        }

        @Override
        public void close() {
            dialogue.close();
        }
    }
}
