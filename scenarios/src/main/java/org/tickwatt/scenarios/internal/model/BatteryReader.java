package org.tickwatt.scenarios.internal.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.Rebalancing;
import org.tickwatt.controllers.internal.SolveTime;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.settings.Settings;

/** Reads {@code batteries}. The members of a group share one reading, unless an event names one of them. */
final class BatteryReader {
    private static final int MAX_BATTERIES = 10_000;

    /** The settings that events can change. */
    private record Scripted(MemberSpec member, Timeline<ControllerSpec> controller) {}

    private final Iso iso;
    private final Events events;
    private final Plugins plugins;
    private final MemberReader members;
    private final ForecastReader forecasts;

    BatteryReader(Iso iso, Events events, Plugins plugins, MemberReader members, ForecastReader forecasts) {
        this.forecasts = forecasts;
        this.iso = iso;
        this.events = events;
        this.plugins = plugins;
        this.members = members;
    }

    List<BatterySpec> read(ConfigSettings batteries) {
        List<BatterySpec> all = new ArrayList<>();
        for (String group : batteries.keys()) {
            ConfigSettings settings = batteries.section(group);
            int count = (int) settings.integer("count", 1, 1, MAX_BATTERIES);
            if (all.size() + count > MAX_BATTERIES) {
                throw settings.error("count", "takes the scenario past the limit of " + MAX_BATTERIES + " batteries.");
            }
            List<String> names = IntStream.rangeClosed(1, count)
                    .mapToObj(i -> count == 1 ? group : group + "-" + i)
                    .toList();
            names.forEach(name -> members.claim(name, batteries, group));
            all.addAll(group(group, names, settings));
        }
        return List.copyOf(all);
    }

    private List<BatterySpec> group(String group, List<String> names, ConfigSettings settings) {
        BatteryModel model = BatteryModel.read(settings, plugins.plants());
        ControllerSpec written = controller(settings, model);
        List<String> path = List.of("batteries", group);
        Scripted shared = scripted(settings, List.of(path), written, model);
        warnIfAlwaysLate(shared, settings);
        members.warnIfScoreIsIgnored(shared.member(), settings);
        List<Scripted> each = names.stream()
                .map(name -> List.of("batteries", name))
                .map(own -> !own.equals(path) && events.touch(own)
                        ? scripted(settings, List.of(path, own), written, model)
                        : shared)
                .toList();
        PlantSpec plant = PlantSpec.read(settings, model, telemetryInterval(each));
        warnOfItsLife(plant, shared.member(), settings);
        List<BatterySpec> batteries = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            MemberSpec like = each.get(i).member();
            requireRecord(names.get(i), each.get(i), settings);
            MemberSpec member =
                    new MemberSpec(names.get(i), like.rounds(), like.online(), like.links(), like.economics());
            batteries.add(new BatterySpec(
                    member.installedAfter(plant.installedHours()),
                    i + 1,
                    plant,
                    each.get(i).controller()));
        }
        return batteries;
    }

    /** A group has one telemetry interval, so its default must serve the member that rebalances most often. */
    private static Duration telemetryInterval(List<Scripted> group) {
        long micros = group.stream()
                .flatMap(battery -> battery.controller().values().stream())
                .flatMap(spec -> spec.rebalancing().stream())
                .mapToLong(Rebalancing::intervalMicros)
                .min()
                .orElse(Time.HOUR);
        return Duration.ofNanos(1000 * micros);
    }

    private Scripted scripted(
            ConfigSettings settings, List<List<String>> paths, ControllerSpec written, BatteryModel model) {
        Timeline<ControllerSpec> controllers =
                events.of(settings, paths, "controller", written, changed -> controller(changed, model));
        Stretch replan = written.brief().replan();
        if (controllers.values().stream()
                .anyMatch(spec -> !spec.brief().replan().equals(replan))) {
            throw settings.section("controller")
                    .error("replan", "cannot change during a run; give every event's controller the same.");
        }
        Function<Settings, Boolean> isOnline = battery -> battery.flag("online", true);
        Timeline<Boolean> online = events.of(settings, paths, "online", isOnline.apply(settings), isOnline);
        return new Scripted(
                members.read(
                        paths.get(0).get(1), settings, paths, replan, controllers.map(ControllerSpec::terms), online),
                controllers);
    }

    private ControllerSpec controller(ConfigSettings battery, BatteryModel model) {
        ConfigSettings settings = battery.section("controller");
        return Plugins.configure(
                plugins.controllers(),
                ControllerProvider::type,
                settings,
                "high-fidelity",
                provider -> ControllerSpec.read(settings, provider, iso, model, forecasts::read));
    }

    private void warnOfItsLife(PlantSpec plant, MemberSpec member, Settings settings) {
        if (plant.installedHours() >= iso.hours()) {
            settings.warn("installed comes after the end of the run, so this battery neither runs nor costs");
        }
        // Every market of today buys energy back, and the paper's does not.
        boolean project = member.economics().isGiven() || iso.market().sells();
        if (project && StorageModels.agesAsInThePaper(plant.battery().storage())) {
            settings.warn("the paper's cell wears out in two years even at rest, which no cell of today does; for a"
                    + " project, give a datasheet, or a law such as ageing = gasper-lfp");
        }
    }

    private void warnIfAlwaysLate(Scripted battery, Settings settings) {
        Timeline<LinkSpec> offers = battery.member().link(LinkKind.OFFER);
        long offerMicros = LinkSpec.channel(offers).minDelayMicros();
        long usualLeadMicros = battery.member().rounds().usualLeadMicros();
        long spare = battery.controller().values().stream()
                .mapToLong(spec ->
                        spec.terms().leadMicros() - spec.solveTime().minMicros() - offerMicros - usualLeadMicros)
                .max()
                .orElseThrow();
        // A random time is all but never at its least.
        boolean random = battery.controller().values().stream()
                        .noneMatch(spec -> spec.solveTime().isFixed())
                || offers.values().stream().noneMatch(link -> link.delay().isFixed());
        // A controller that plans more often than blocks begin may have time to spare.
        long replanMicros = battery.controller().at(0).brief().replan().micros();
        boolean tight = iso.services().stream()
                .map(Service::rules)
                .allMatch(rules ->
                        rules.gate().equals(new Gate.Ahead(usualLeadMicros)) && replanMicros <= rules.blockMicros());
        if (tight && (spare < 0 || (spare == 0 && random))) {
            settings.warn(
                    "no offer can ever be on time: controller.lead must cover iso.gate-closure, the solve time and"
                            + " the offer link's delay");
        }
    }

    private static void requireRecord(String name, Scripted spec, Settings settings) {
        if (spec.controller().at(0).solveTime() instanceof SolveTime.Recorded record && !record.knows(name)) {
            throw settings.section("controller")
                    .error("solve-time", "names " + record.file() + ", which has no solve of " + name + ".");
        }
    }
}
