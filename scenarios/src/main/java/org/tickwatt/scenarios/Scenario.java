package org.tickwatt.scenarios;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.SchedulerSource;
import org.tickwatt.controllers.StrategySource;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.GridSource;
import org.tickwatt.market.PriceKind;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.PriceSeries;
import org.tickwatt.market.protocol.AgentProvider;
import org.tickwatt.market.protocol.AgentSource;
import org.tickwatt.market.protocol.ClearingProvider;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.TapProvider;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.plant.followers.Follower;
import org.tickwatt.plant.followers.FollowerProvider;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.Split;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.RunClaim;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.OwnTypes;
import org.tickwatt.scenarios.internal.model.Placement;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.model.Whereabouts;
import org.tickwatt.scenarios.internal.report.Publisher;
import org.tickwatt.scenarios.internal.run.Collector;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Run;
import org.tickwatt.scenarios.results.Results;
import org.tickwatt.settings.InputException;

/**
 * An immutable scenario. It has the keys, defaults and checks of a scenario file; each method returns a changed copy.
 *
 * <pre>{@code
 * Results results = Scenario.empty()
 *         .duration(Duration.ofDays(7))
 *         .set("batteries.a.controller.fade-price", 20_000)
 *         .run();
 * }</pre>
 *
 * Bad input throws an {@link org.tickwatt.settings.InputException}, at the latest when the scenario is checked or run.
 */
public final class Scenario {

    private final Draft draft;
    /** The sources given as objects, under names of their own. */
    private final Plugins inCode;

    private final List<Extension> extensions;

    private Scenario(Draft draft, Plugins inCode, List<Extension> extensions) {
        this.draft = draft;
        this.inCode = inCode;
        this.extensions = extensions;
    }

    private static Scenario of(Draft draft) {
        return new Scenario(draft, Plugins.of(), List.of());
    }

    /** All defaults, and no batteries. */
    public static Scenario empty() {
        return parse("");
    }

    /** From HOCON text; its paths are relative to the working folder. */
    public static Scenario parse(String text) {
        return of(Draft.ofText(text, Plugins.onClassPath(), false, UnaryOperator.identity()));
    }

    /** From a scenario file. */
    public static Scenario load(Path file) {
        return of(Draft.ofFile(file, Plugins.onClassPath(), false));
    }

    /**
     * Sets a key, as {@code --set} does: an object replaces the old one whole.
     *
     * @param value a number, boolean, text, enum constant, {@link Duration}, {@link Instant} or {@link Path}, or a list
     *     or a map by key of those
     */
    public Scenario set(String key, Object value) {
        return new Scenario(draft.with(key, InCode.value(value)), inCode, extensions);
    }

    /** Sets {@code seed}. */
    public Scenario seed(long seed) {
        return set("seed", seed);
    }

    /** Sets {@code duration}. */
    public Scenario duration(Duration duration) {
        return set("duration", duration);
    }

    /** Adds an event that sets a key from a time on. */
    public Scenario event(Duration at, String key, Object value) {
        return event(Map.of("at", at, "set", Map.of(key, value)));
    }

    /** Adds an event that sets a key for a span. */
    public Scenario event(Duration at, Duration until, String key, Object value) {
        return event(Map.of("at", at, "until", until, "set", Map.of(key, value)));
    }

    private Scenario event(Map<String, Object> event) {
        List<Object> events = new ArrayList<>();
        if (draft.resolved().root().get("events") instanceof ConfigList earlier) {
            events.addAll(earlier);
        }
        events.add(event);
        return set("events", events);
    }

    /** Takes the signal from an object. A {@code scenario.conf} written by such a run cannot repeat it alone. */
    public Scenario signal(SignalSource source) {
        String type = nextType(SignalProvider.class);
        return with(new InCode.SignalType(type, source)).set("iso.signal", Map.of("type", type));
    }

    /** Takes the grid's equations from an object. The scenario's {@code grid.step}, areas, trips and load noise stay. */
    public Scenario grid(GridSource source) {
        String type = nextType(GridProvider.class);
        return with(new InCode.GridType(type, source)).set("grid.type", type);
    }

    /** Takes a price series from an object. */
    public Scenario price(PriceKind kind, PriceSource source) {
        String type = nextType(PriceProvider.class);
        return with(new InCode.PriceType(type, source)).set("iso." + PriceSeries.of(kind).key, Map.of("type", type));
    }

    /** Gives an aggregator or a battery, which may be new, a controller from an object. Set its shared keys, such as lead, afterwards. */
    public Scenario controller(String battery, ControllerSource source) {
        String type = nextType(ControllerProvider.class);
        return with(new InCode.ControllerType(type, source))
                .set(new Whereabouts(draft).path(battery, "controller"), Map.of("type", type));
    }

    /** As {@link #controller}, with a scheduler for a market of one reserve. */
    public Scenario scheduler(String battery, SchedulerSource source) {
        return controller(battery, source);
    }

    /** As {@link #controller}, with a strategy for any market. */
    public Scenario strategy(String battery, StrategySource source) {
        return controller(battery, source);
    }

    /** Puts a follower between a battery, or each of a group, and its orders. */
    public Scenario follower(String battery, FollowerSource source) {
        Whereabouts names = new Whereabouts(draft);
        if (names.isAggregator(battery)) {
            throw new InputException(battery + " is an aggregator; give it a split in place of a follower.");
        }
        String type = nextType(FollowerProvider.class);
        Draft changed = names.set(draft, InCode.value(type), battery, "follower");
        return with(changed, new InCode.FollowerType(type, source));
    }

    /** The same for one that keeps no state, since batteries and runs share it. */
    public Scenario follower(String battery, Follower follower) {
        return follower(battery, random -> follower);
    }

    /** Has an aggregator share its request by a rule of one's own. */
    public Scenario split(String aggregator, SplitSource source) {
        String type = nextType(SplitProvider.class);
        return with(new InCode.SplitType(type, source))
                .set(ConfigUtil.joinPath("aggregators", aggregator, "split"), type);
    }

    /** The same for one that keeps no state. */
    public Scenario split(String aggregator, Split split) {
        return split(aggregator, random -> split);
    }

    /** Makes a participant of one's own the member {@code agents.NAME}, whose links and other shared keys stay as they are set. */
    public Scenario agent(String name, AgentSource source) {
        String type = nextType(AgentProvider.class);
        return with(Placement.agent(draft, name, type, false), new OwnTypes.AgentType(type, settings -> source));
    }

    /** Taps a link, such as {@code "a.signal"}, of a battery, of each of a group, of an aggregator or of an agent. */
    public Scenario tap(String link, TapSource source) {
        String type = nextType(TapProvider.class);
        return with(Placement.tap(draft, link, type, false), new OwnTypes.TapType(type, settings -> source));
    }

    /** Clears every service by a rule of one's own. A requirement that is set stays. */
    public Scenario clearing(ClearingSource source) {
        String type = nextType(ClearingProvider.class);
        return with(Placement.clearing(draft, "", type, false), new OwnTypes.ClearingType(type, settings -> source));
    }

    /** Adds participants of one's own, with any links. */
    public Scenario extend(Extension extension) {
        List<Extension> more = new ArrayList<>(extensions);
        more.add(extension);
        return new Scenario(draft, inCode, List.copyOf(more));
    }

    /** Finds plug-ins in the jars of these folders as well as on the class path, as {@code --plugins} does. */
    public Scenario plugins(Path... folders) {
        return new Scenario(draft.allowing(Plugins.in(List.of(folders)), draft.execAllowed()), inCode, extensions);
    }

    /** Lets the scenario start programs, as {@code --allow-exec} does. */
    public Scenario allowExec() {
        return new Scenario(draft.allowing(draft.plugins(), true), inCode, extensions);
    }

    /** Validates the scenario and its data, and returns the lines that say how each file was read. */
    public List<String> check() {
        return model().notes();
    }

    /**
     * Runs it, and writes no files.
     *
     * @throws org.tickwatt.actors.SimulationException if the run fails
     */
    public Results run() {
        Model model = model();
        Collector collector = new Collector();
        int cores = Runtime.getRuntime().availableProcessors();
        return results(model, collector, Run.execute(model, extensions, List.of(collector), cores));
    }

    /** As {@link #run()}, and writes the result files and the report to a folder that holds no other results and is not in use. */
    public Results run(Path folder) {
        Model model = model();
        Collector collector = new Collector();
        // Objects in code can change without a trace in scenario.conf, so equal text does not mean equal results.
        boolean scripted = !extensions.isEmpty() || model.text().contains(InCode.TYPE_PREFIX);
        if (scripted && Folders.firstResult(folder).isPresent()) {
            throw new InputException(folder + " holds other results; choose another folder.");
        }
        RunClaim.Replace replace = scripted ? RunClaim.Replace.NOTHING : RunClaim.Replace.SAME;
        Consumer<String> warnings =
                line -> LoggerFactory.getLogger(Scenario.class).warn(line);
        try (RunClaim claim = RunClaim.of(folder, new RunClaim.Request(draft, model, replace, warnings))) {
            return results(model, collector, Publisher.run(model, extensions, collector, claim));
        }
    }

    private static Results results(Model model, Collector collector, Outcome outcome) {
        outcome.failure().ifPresent(failure -> {
            throw failure;
        });
        return collector.results(outcome, model.warnings());
    }

    private Model model() {
        return ModelReader.read(draft.allowing(draft.plugins().and(inCode), draft.execAllowed()));
    }

    private Scenario with(Object provider) {
        return with(draft, provider);
    }

    private Scenario with(Draft changed, Object provider) {
        return new Scenario(changed, inCode.and(Plugins.of(provider)), extensions);
    }

    /** A name for one more object of this kind of provider. */
    private String nextType(Class<?> kind) {
        return InCode.TYPE_PREFIX + (inCode.all(kind).size() + 1);
    }
}
