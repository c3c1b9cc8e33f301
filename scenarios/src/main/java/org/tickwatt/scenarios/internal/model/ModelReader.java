package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.Computer;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.internal.GridReader;
import org.tickwatt.market.internal.GridSpec;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Checks a whole scenario and its data. All bad input is found here, before a run starts. */
public final class ModelReader {
    private static final ConfigRenderOptions HOCON = ConfigRenderOptions.defaults()
            .setOriginComments(false)
            .setComments(false)
            .setJson(false);

    private ModelReader() {}

    public static Model read(Draft draft) {
        Session session = new Session(draft.execAllowed(), draft.locator());
        if (!draft.plugins().jars().isEmpty()) {
            session.adviseOnPlugins(() -> ServiceFiles.advice(draft.plugins().jars()));
        }
        draft.warnings().forEach(session::warn);
        ConfigSettings root = session.open(Inheritance.resolve(draft.resolved().root(), session), List.of());
        root.skip("define");
        root.skip("sweep");
        long seed = root.integer("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
        Model.Clock clock = clock(root.section("clock"));
        Settings output = root.section("output");
        Model.Output outputs = new Model.Output(output.flag("ticks", false), output.flag("messages", false));
        Events events = new Events(root, session);
        GridReader gridReader = new GridReader(root, draft.plugins().all(GridProvider.class));
        Iso iso = IsoReader.read(root, events, draft.plugins(), gridReader);
        Optional<GridSpec> grid = gridReader.read(iso.grid().stepMicros());
        ConfigSettings batterySettings = root.section("batteries");
        ForecastReader forecasts = new ForecastReader(iso, root.section("iso"), draft.plugins());
        TapReader taps = new TapReader(root, draft.plugins());
        MemberReader members = new MemberReader(iso, grid, events, NetworkSpec.readAll(root, events), taps);
        AggregatorReader fleets = new AggregatorReader(root);
        FollowerReader followers = new FollowerReader(events, draft.plugins());
        BatteryReader reader = new BatteryReader(
                iso, events, draft.plugins(), members, forecasts, fleets, followers, Computer.Spec.allOf(root));
        List<BatterySpec> alone = reader.read(batterySettings, seed);
        List<AggregatorSpec> aggregators = fleets.read(reader, members, followers);
        List<BatterySpec> batteries = Stream.concat(
                        alone.stream(), aggregators.stream().map(AggregatorSpec::whole))
                .toList();
        List<AgentSpec> agents =
                root.has("agents") ? members.agents(root.section("agents"), draft.plugins()) : List.of();
        taps.refuseOthers();
        Set<String> names = new TreeSet<>(batterySettings.keys());
        alone.forEach(battery -> names.add(battery.name()));
        aggregators.forEach(fleet -> fleet.members().forEach(member -> names.add(member.name())));
        session.rejectUnknownKeys();
        events.finish(names, aggregators.stream().map(AggregatorSpec::name).toList(), iso.hours() * Time.HOUR);

        return new Model(
                seed,
                clock,
                outputs,
                iso,
                grid,
                batteries,
                aggregators,
                agents,
                ConfigValueFactory.fromMap(root.resolved()).render(HOCON),
                session.inputs(),
                session.folders(),
                draft.plugins().jars(),
                session.notes(),
                session.warnings());
    }

    private static Model.Clock clock(Settings settings) {
        long window = Time.micros(settings.duration("window", Duration.ofHours(1)));
        if (window == 0) {
            throw settings.error("window", "must be longer than zero.");
        }
        Duration watchdog = settings.duration("watchdog", Duration.ofMinutes(2));
        if (watchdog.toMillis() < 100) {
            throw settings.error("watchdog", "must be at least 100ms.");
        }
        double pace = settings.number("pace", 0, Range.between(0, 1e9));
        if (pace > 0 && pace < 1e-3) {
            throw settings.error("pace", "must be 0, for no pace, or at least 0.001.");
        }
        return new Model.Clock(window, (int) settings.integer("threads", 0, 0, 1024), watchdog, pace);
    }
}
