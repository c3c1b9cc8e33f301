package org.tickwatt.scenarios.internal.host;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Peer;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.run.HourRow;
import org.tickwatt.scenarios.internal.run.Sink;
import org.tickwatt.scenarios.results.HourResult;

/**
 * Cuts a run into an environment's steps. Records come in the order of their events, so each step tells who decides at
 * one instant, and exactly what was settled before it. While it waits for the agents, the watchdog waits too.
 */
final class EpisodeSteps implements Sink {
    private final Peer environment;
    private final TimeGrid grid;
    private final Map<String, BatterySpec> agents = new HashMap<>();
    private ArrayNode settled = JsonNodeFactory.instance.arrayNode();
    private ArrayNode deciding = JsonNodeFactory.instance.arrayNode();
    private long instantMicros;

    EpisodeSteps(Model model, Peer environment) {
        this.environment = environment;
        grid = model.iso().grid();
        model.batteries().stream()
                .filter(PythonFunctions::decidesFor)
                .forEach(battery -> agents.put(battery.name(), battery));
    }

    @Override
    public void hour(HourRow row) {
        HourResult hour = row.result();
        BatterySpec agent = agents.get(hour.battery());
        if (agent != null) {
            step();
            Settlement paid = hour.settlement();
            long endMicros = (hour.hour() + 1) * Time.HOUR;
            settled.addObject()
                    .put("battery", hour.battery())
                    .put("end_s", endMicros / Time.SECOND)
                    .put("end_time", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(grid.local(endMicros)))
                    .put("profit_usd", paid.revenueUsd() - paid.costUsd())
                    .put("band_mw", hour.bandMw())
                    .put("regulation_price", paid.regulationUsdPerMw())
                    .put("soc", hour.state().soc())
                    .put("fade", hour.state().fade())
                    .put("status", Spelling.of(hour.status()))
                    .put("retired", agent.plant().battery().isSpent(hour.state()));
        }
    }

    @Override
    public void solve(SolveRecord record) {
        BatterySpec agent = agents.get(record.battery());
        if (agent != null
                && record instanceof SolveRecord.Started started
                && PythonFunctions.isOne(agent.controller().at(started.roundMicros()))) {
            if (started.startMicros() != instantMicros) {
                step();
            }
            instantMicros = started.startMicros();
            deciding.add(agent.name());
        }
    }

    @Override
    public void progress(long micros) {
        step();
    }

    private void step() {
        if (!deciding.isEmpty()) {
            environment.ask(rest(Dialogue.request("step")).toString());
        }
    }

    /** Adds to a message what has not been told yet. */
    ObjectNode rest(ObjectNode message) {
        message.set("settled", settled);
        message.set("deciding", deciding);
        settled = JsonNodeFactory.instance.arrayNode();
        deciding = JsonNodeFactory.instance.arrayNode();
        return message;
    }
}
