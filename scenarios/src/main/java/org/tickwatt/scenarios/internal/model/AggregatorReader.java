package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Fleet;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.model.AggregatorSpec.FleetMember;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Reads {@code aggregators}, once the batteries have said whose members they are. */
final class AggregatorReader {
    static final String MEMBER_OF = "member-of";

    private static final String FADE_PRICE = "fade-price";

    private final Optional<ConfigSettings> all;
    private final Map<String, List<FleetMember>> members = new LinkedHashMap<>();

    AggregatorReader(ConfigSettings root) {
        all = root.has("aggregators") ? Optional.of(root.section("aggregators")) : Optional.empty();
        all.ifPresent(section -> section.keys().forEach(name -> members.put(name, new ArrayList<>())));
    }

    /** The members so far of the aggregator that a battery names, for the caller to add to. */
    List<FleetMember> joinedBy(Settings battery) {
        String name = battery.text(MEMBER_OF);
        List<FleetMember> joined = members.get(name);
        if (joined == null) {
            throw battery.error(
                    MEMBER_OF,
                    members.isEmpty()
                            ? "names no aggregator, since there is none; add aggregators." + name + " { }."
                            : "cannot be " + Places.quote(name) + Spelling.hint(name, members.keySet()));
        }
        if (battery.has("controller")) {
            throw battery.error("controller", "is not for a member; set aggregators." + name + ".controller.");
        }
        return joined;
    }

    List<AggregatorSpec> read(BatteryReader batteries, MemberReader names, FollowerReader followers) {
        List<AggregatorSpec> specs = new ArrayList<>();
        members.forEach((name, joined) -> {
            ConfigSettings parent = all.orElseThrow();
            names.claim(name, parent, name);
            if (joined.isEmpty()) {
                throw parent.error(name, "has no members; give some batteries member-of = " + name + ".");
            }
            specs.add(read(name, parent.section(name), List.copyOf(joined), batteries, followers));
        });
        return List.copyOf(specs);
    }

    private static AggregatorSpec read(
            String name,
            ConfigSettings settings,
            List<FleetMember> joined,
            BatteryReader batteries,
            FollowerReader followers) {
        Fleet fleet = new Fleet(
                joined.stream()
                        .map(member -> new Fleet.Unit(member.name(), member.group(), member.plant()))
                        .toList(),
                settings.has("power-mw")
                        ? settings.number("power-mw", Range.between(1e-6, 1e6))
                        : Double.POSITIVE_INFINITY);
        BatteryModel sum = fleet.sum(member -> true);
        settings.note(fleet.size() + (fleet.size() == 1 ? " member" : " members") + ", planned on as one "
                + sum.storage().name() + " battery of "
                + Places.number(sum.ratings().powerMw()) + " MW and "
                + Places.number(sum.ratings().energyMwh()) + " MWh");

        IdentityHashMap<ControllerSpec, ConfigSettings> written = new IdentityHashMap<>();
        Function<ConfigSettings, ControllerSpec> reader = changed -> {
            ControllerSpec spec = batteries.controller(changed.section("controller"), sum);
            written.put(spec, changed.section("controller"));
            return spec;
        };
        BatteryReader.Scripted scripted =
                batteries.resource(List.of("aggregators", name), settings, reader.apply(settings), reader);
        BatteryReader.requireRecord(name, scripted, settings);
        Timeline<Boolean> anyMember = joined.stream()
                .map(member -> member.member().online())
                .reduce((some, next) -> some.with(next, Boolean::logicalOr))
                .orElseThrow();
        MemberSpec member = scripted.member();
        LifeWarnings.ofAggregator(member.economics(), joined, settings);
        BatterySpec whole = new BatterySpec(
                member.with(name, member.online().with(anyMember, Boolean::logicalAnd))
                        .installedAfter(fleet.installedHours()),
                1,
                plant(settings, fleet, sum, BatteryReader.telemetryInterval(List.of(scripted))),
                scripted.controller(),
                Optional.empty());
        return new AggregatorSpec(whole, fleet, joined, followers.split(settings), (spec, fewer) -> {
            ConfigSettings controller = Objects.requireNonNull(written.get(spec));
            double share = fewer.ratings().energyMwh() / sum.ratings().energyMwh();
            ConfigSettings again = controller.aside(forShare(controller, share));
            return batteries.byProvider(again, provider -> spec.resized(again, provider, fewer));
        });
    }

    private static PlantSpec plant(Settings settings, Fleet fleet, BatteryModel sum, Duration telemetryInterval) {
        Condition initial = fleet.state(member -> true, fleet::initial);
        return new PlantSpec(
                sum,
                new CellState(initial.soc(), initial.fade()),
                fleet.installedHours(),
                PlantSpec.intervalMicros(settings, "telemetry-interval", telemetryInterval),
                Time.micros(settings.duration("signal-timeout", PlantSpec.USUAL_SIGNAL_TIMEOUT)),
                0,
                0);
    }

    /** The price of a percent of fade is for all members, and a percent of fewer is worth less. */
    private static ConfigObject forShare(ConfigSettings controller, double share) {
        Map<String, Object> read = controller.resolved();
        return "high-fidelity".equals(read.get("type")) && read.get(FADE_PRICE) instanceof Number usd
                ? controller.object().withValue(FADE_PRICE, ConfigValueFactory.fromAnyRef(share * usd.doubleValue()))
                : controller.object();
    }
}
