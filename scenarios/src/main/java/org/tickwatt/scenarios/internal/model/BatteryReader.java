package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.internal.Computer;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.controllers.internal.Rebalancing;
import org.tickwatt.controllers.internal.SolveTime;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.internal.Gate;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.Stretch;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.model.AggregatorSpec.FleetMember;
import org.tickwatt.settings.Settings;

/** Reads {@code batteries}. The members of a group share one reading, unless an event names one of them. */
final class BatteryReader {
    private static final int MAX_BATTERIES = 10_000;

    /** The settings that events can change. */
    record Scripted(MemberSpec member, Timeline<ControllerSpec> controller) {}

    private final Iso iso;
    private final Events events;
    private final Plugins plugins;
    private final MemberReader members;
    private final ForecastReader forecasts;
    private final AggregatorReader aggregators;
    private final FollowerReader followers;
    private final Map<String, Computer.Spec> computers;

    BatteryReader(
            Iso iso,
            Events events,
            Plugins plugins,
            MemberReader members,
            ForecastReader forecasts,
            AggregatorReader aggregators,
            FollowerReader followers,
            Map<String, Computer.Spec> computers) {
        this.computers = computers;
        this.iso = iso;
        this.events = events;
        this.plugins = plugins;
        this.members = members;
        this.forecasts = forecasts;
        this.aggregators = aggregators;
        this.followers = followers;
    }

    /** Returns those that are in the market themselves, and hands the others to their aggregators. */
    List<BatterySpec> read(ConfigSettings batteries, long seed) {
        List<BatterySpec> all = new ArrayList<>();
        int total = 0;
        for (String group : batteries.keys()) {
            ConfigSettings settings = batteries.section(group);
            int count = (int) settings.integer("count", 1, 1, MAX_BATTERIES);
            total += count;
            if (total > MAX_BATTERIES) {
                throw settings.error("count", "takes the scenario past the limit of " + MAX_BATTERIES + " batteries.");
            }
            List<String> names = IntStream.rangeClosed(1, count)
                    .mapToObj(i -> count == 1 ? group : group + "-" + i)
                    .toList();
            names.forEach(name -> members.claim(name, batteries, group));
            Draws draws = Draws.read(settings);
            all.addAll(draws.keys().isEmpty() ? alike(group, names, 1, settings) : drawn(group, names, draws, seed));
        }
        return List.copyOf(all);
    }

    /** Each is read with its own numbers. The first stands for all in warnings, and in the search for unknown keys. */
    private List<BatterySpec> drawn(String group, List<String> names, Draws draws, long seed) {
        ConfigSettings written = draws.group();
        for (ConfigObject end : draws.ends()) {
            ConfigSettings settings = written.aside(end);
            PlantSpec.read(
                    settings, BatteryModel.read(settings, plugins.all(PlantProvider.class)), Duration.ofHours(1));
        }
        List<BatterySpec> batteries = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            ConfigObject own = draws.of(seed, names.get(i));
            batteries.addAll(
                    alike(group, names.subList(i, i + 1), i + 1, i == 0 ? written.copy(own) : written.aside(own)));
        }
        // A default may follow from a drawn number, so the resolved scenario has none.
        written.keys().forEach(written::raw);
        return batteries;
    }

    private List<BatterySpec> alike(String group, List<String> names, int firstNumber, ConfigSettings settings) {
        BatteryModel model = BatteryModel.read(settings, plugins.all(PlantProvider.class));
        if (!ConfigSettings.isTaken(settings, AggregatorReader.MEMBER_OF) && settings.has(AggregatorReader.MEMBER_OF)) {
            aggregators.joinedBy(settings).addAll(fleetMembers(group, names, settings, model));
            return List.of();
        }
        Function<ConfigSettings, ControllerSpec> controller =
                changed -> controller(changed.section("controller"), model);
        ControllerSpec written = controller.apply(settings);
        Scripted shared = resource(List.of("batteries", group), settings, written, controller);
        List<Scripted> each = each(group, names, shared, paths -> scripted(settings, paths, written, controller));
        PlantSpec plant = PlantSpec.read(settings, model, telemetryInterval(each));
        LifeWarnings.ofBattery(iso, plant, shared.member().economics(), settings);
        List<Optional<FollowerSource>> follower = followers(group, names, settings);
        List<BatterySpec> batteries = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            MemberSpec like = each.get(i).member();
            requireRecord(names.get(i), each.get(i), settings);
            batteries.add(new BatterySpec(
                    like.with(names.get(i), like.online()).installedAfter(plant.installedHours()),
                    firstNumber + i,
                    plant,
                    each.get(i).controller(),
                    follower.get(i)));
        }
        return batteries;
    }

    private List<FleetMember> fleetMembers(
            String group, List<String> names, ConfigSettings settings, BatteryModel model) {
        Function<List<List<String>>, MemberSpec> reader =
                paths -> members.ofFleet(group, settings, paths, online(settings, paths));
        List<MemberSpec> each = each(group, names, reader.apply(List.of(List.of("batteries", group))), reader);
        PlantSpec plant = PlantSpec.read(
                settings, model, Duration.ofNanos(1000 * iso.grid().stepMicros()));
        LifeWarnings.ofBattery(iso, plant, each.get(0).economics(), settings);
        new ScoreWarnings(iso, each.get(0)).tellOfCommands(settings);
        List<Optional<FollowerSource>> follower = followers(group, names, settings);
        return IntStream.range(0, names.size())
                .mapToObj(i -> new FleetMember(
                        group,
                        each.get(i).with(names.get(i), each.get(i).online()).installedAfter(plant.installedHours()),
                        plant,
                        follower.get(i)))
                .toList();
    }

    private List<Optional<FollowerSource>> followers(String group, List<String> names, ConfigSettings settings) {
        Function<List<List<String>>, Optional<FollowerSource>> reader = followers.followers(settings);
        return each(group, names, reader.apply(List.of(List.of("batteries", group))), reader);
    }

    /** The group's reading for each battery, or its own if an event names it. */
    private <T> List<T> each(String group, List<String> names, T shared, Function<List<List<String>>, T> reader) {
        List<String> path = List.of("batteries", group);
        return names.stream()
                .map(name -> List.of("batteries", name))
                .map(own -> !own.equals(path) && members.standsOut(own) ? reader.apply(List.of(path, own)) : shared)
                .toList();
    }

    /** What a battery and an aggregator have in common. */
    Scripted resource(
            List<String> path,
            ConfigSettings settings,
            ControllerSpec written,
            Function<ConfigSettings, ControllerSpec> controller) {
        Scripted scripted = scripted(settings, List.of(path), written, controller);
        warnIfAlwaysLate(scripted, settings);
        new ScoreWarnings(iso, scripted.member()).tell(settings);
        return scripted;
    }

    /** A group has one telemetry interval, so its default must serve the member that rebalances most often. */
    static Duration telemetryInterval(List<Scripted> group) {
        long micros = group.stream()
                .flatMap(battery -> battery.controller().values().stream())
                .flatMap(spec -> spec.rebalancing().stream())
                .mapToLong(Rebalancing::intervalMicros)
                .min()
                .orElse(Time.HOUR);
        return Duration.ofNanos(1000 * micros);
    }

    private Scripted scripted(
            ConfigSettings settings,
            List<List<String>> paths,
            ControllerSpec written,
            Function<ConfigSettings, ControllerSpec> reader) {
        Timeline<ControllerSpec> controllers = events.of(settings, paths, "controller", written, reader);
        Stretch replan = written.brief().replan();
        if (controllers.values().stream()
                .anyMatch(spec -> !spec.brief().replan().equals(replan))) {
            throw settings.section("controller")
                    .error("replan", "cannot change during a run; give every event's controller the same.");
        }
        Timeline<Boolean> online = online(settings, paths);
        return new Scripted(
                members.read(
                        paths.get(0).get(1), settings, paths, replan, controllers.map(ControllerSpec::terms), online),
                controllers);
    }

    private Timeline<Boolean> online(ConfigSettings settings, List<List<String>> paths) {
        Function<Settings, Boolean> isOnline = battery -> battery.flag("online", true);
        return events.of(settings, paths, "online", isOnline.apply(settings), isOnline);
    }

    ControllerSpec controller(ConfigSettings settings, BatteryModel model) {
        return byProvider(
                settings, provider -> ControllerSpec.read(settings, provider, iso, model, forecasts::read, computers));
    }

    ControllerSpec byProvider(Settings controller, Function<ControllerProvider, ControllerSpec> reader) {
        return Plugins.configure(plugins.controllers(), ControllerProvider::type, controller, "high-fidelity", reader);
    }

    private void warnIfAlwaysLate(Scripted battery, Settings settings) {
        Timeline<LinkSpec> offers = battery.member().link(LinkKind.OFFER);
        long offerMicros =
                offers.values().stream().mapToLong(LinkSpec::leastMicros).min().orElseThrow();
        long usualLeadMicros = battery.member().rounds().usualLeadMicros();
        long spare = battery.controller().values().stream()
                .mapToLong(
                        spec -> spec.terms().leadMicros() - spec.solving().minMicros() - offerMicros - usualLeadMicros)
                .max()
                .orElseThrow();
        // A random time is all but never at its least.
        boolean random = battery.controller().values().stream()
                        .allMatch(spec -> spec.solving().isRandom())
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

    static void requireRecord(String name, Scripted spec, Settings settings) {
        if (spec.controller().at(0).solving().time() instanceof SolveTime.Recorded record && !record.knows(name)) {
            throw settings.section("controller")
                    .error("solve-time", "names " + record.file() + ", which has no solve of " + name + ".");
        }
    }
}
