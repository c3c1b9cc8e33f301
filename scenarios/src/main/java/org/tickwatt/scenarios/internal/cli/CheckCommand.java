package org.tickwatt.scenarios.internal.cli;

import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.study.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Validates a scenario and its data, and says how each file was read.")
final class CheckCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Override
    public Integer call() {
        Draft draft = scenario.draft(this::warn);
        Sweep sweep = new Sweep(draft);
        Model model = sweep.check();
        model.requireBatteries(draft);
        model.notes().forEach(out()::println);
        model.warnings().forEach(this::warn);
        int fleets = model.aggregators().size();
        int count = model.batteries().size() - fleets + model.fleetMembers().size();
        out().println(draft.name() + " is valid: " + count + (count == 1 ? " battery" : " batteries")
                + (fleets == 0 ? "" : " and " + fleets + (fleets == 1 ? " aggregator" : " aggregators")) + ", up to "
                + model.iso().hours() + " h from " + Places.time(model.iso().start())
                + (sweep.keys().isEmpty() ? "." : ", and a sweep of " + sweep.size() + " cases."));
        return 0;
    }
}
