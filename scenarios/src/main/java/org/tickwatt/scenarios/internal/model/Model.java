package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.tickwatt.controllers.internal.SolveTime;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.settings.InputException;

/**
 * A checked scenario, ready to run.
 *
 * @param batteries those in the market, with each aggregator as one after the others
 * @param text the resolved scenario, which gives the same results
 * @param inputs the data files that the results depend on
 */
public record Model(
        long seed,
        Clock clock,
        Output output,
        Iso iso,
        Optional<GridSpec> grid,
        List<BatterySpec> batteries,
        List<AggregatorSpec> aggregators,
        List<AgentSpec> agents,
        String text,
        List<Path> inputs,
        List<Path> folders,
        List<Path> pluginJars,
        List<String> notes,
        List<String> warnings) {

    /** Zero threads stand for one per core, and a pace of zero for as fast as it can. */
    public record Clock(long windowMicros, int threads, Duration watchdog, double pace) {}

    public record Output(boolean ticks, boolean messages) {}

    public Optional<AggregatorSpec> aggregator(String name) {
        return aggregators.stream()
                .filter(aggregator -> aggregator.name().equals(name))
                .findAny();
    }

    /** The index of the grid's area for a member of the market. */
    public int area(MemberSpec member) {
        return member.area().orElse(grid.map(GridSpec::isoArea).orElse(0));
    }

    /** The ISO's step if there is no grid. */
    public long gridStepMicros() {
        return grid.map(GridSpec::stepMicros).orElse(iso.grid().stepMicros());
    }

    /** Of all aggregators. */
    public List<AggregatorSpec.FleetMember> fleetMembers() {
        return aggregators.stream()
                .flatMap(aggregator -> aggregator.members().stream())
                .toList();
    }

    /** A grid can be studied alone; any other scenario without batteries or agents is a mistake. */
    public void requireBatteries(Draft draft) {
        // Only a script's extension can join for an agent without a type, and scripts do not come here.
        agents.stream().filter(agent -> agent.source().isEmpty()).findFirst().ifPresent(agent -> {
            throw new InputException(draft.name() + ": "
                    + ConfigUtil.joinPath("agents", agent.member().name())
                    + " has no type; give it one, such as process, or in Python pass it in agents={...}.");
        });
        if (batteries.isEmpty() && agents.isEmpty() && !iso.closedLoop() && grid.isEmpty()) {
            throw new InputException(
                    draft.name() + " has no batteries; add one, as in batteries.a.controller.type = high-fidelity.");
        }
    }

    /** With files by their names alone, so that they read the same from any folder and on any machine. */
    public List<String> portableWarnings() {
        return warnings.stream().map(this::withoutFolders).toList();
    }

    private String withoutFolders(String warning) {
        String line = warning;
        for (Path file : inputs) {
            line = line.replace(Places.name(file), String.valueOf(file.getFileName()));
        }
        return line;
    }

    /** A closed loop's generator may model a grid by itself. */
    public boolean writesFrequency() {
        return output.ticks() && (grid.isPresent() || iso.closedLoop());
    }

    /** Whether any service has a requirement at any time, for which offers then compete. */
    public boolean hasAuction() {
        return iso.services().stream()
                .flatMap(service -> service.requirement().values().stream())
                .anyMatch(Optional::isPresent);
    }

    /** Whether a solve's wall time enters the results. */
    public boolean measuresSolves() {
        return batteries.stream()
                .flatMap(battery -> battery.controller().values().stream())
                .anyMatch(spec -> spec.solving().time() instanceof SolveTime.Measured);
    }
}
