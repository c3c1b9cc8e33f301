package org.tickwatt.scenarios.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.internal.Inverter;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.LinkKind;
import org.tickwatt.scenarios.internal.model.LinkSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.study.Impairment.Family;
import org.tickwatt.scenarios.internal.study.Impairment.Kind;

/** Finds a scenario's impairments in its checked model, which knows of events and defaults, and of each key of a link. */
final class Impairments {
    // An explicit zero, since a deadline beside no solve time at all would draw a warning.
    private static final Kind SOLVE_TIME = new Kind(List.of("controller", "solve-time"), "0s", Family.SOLVE_TIME);
    private static final Kind SIGNAL_FORECAST =
            new Kind(List.of("controller", "forecast", "signal"), null, Family.FORECASTS);
    private static final Kind PRICE_FORECAST =
            new Kind(List.of("controller", "forecast", "price"), null, Family.FORECASTS);
    private static final Kind NOISE = new Kind(List.of("telemetry-noise"), null, Family.NOISE);
    private static final Kind INVERTER = new Kind(List.of("inverter"), null, Family.INVERTER);

    /** A key of a section, with the names and the impairments of all that it makes. */
    private record Owner(String section, String key, Set<String> names, Set<Kind> kinds) {}

    private final Model model;
    private final Set<String> groups;
    private final Map<List<String>, Owner> owners = new LinkedHashMap<>();

    private Impairments(Model model, Set<String> groups) {
        this.model = model;
        this.groups = groups;
    }

    /** The {@code groups} are the keys of the scenario's {@code batteries}. */
    static List<Impairment> of(Model model, Set<String> groups) {
        Impairments found = new Impairments(model, groups);
        model.batteries().forEach(found::add);
        model.fleetMembers().forEach(member -> {
            Owner owner = found.add("batteries", member.group(), member.member());
            add(owner, member.plant());
        });
        model.agents().forEach(agent -> found.add("agents", agent.member().name(), agent.member()));
        List<Impairment> all = new ArrayList<>();
        for (Owner owner : found.owners.values()) {
            owner.kinds().forEach(kind -> all.add(new Impairment(owner.section(), owner.key(), owner.names(), kind)));
        }
        return all;
    }

    private void add(BatterySpec battery) {
        String name = battery.name();
        if (model.aggregator(name).isPresent()) {
            add(add("aggregators", name, battery.member()), battery.controller());
            return;
        }
        String group = groups.contains(name) ? name : name.substring(0, name.lastIndexOf('-'));
        Owner owner = add("batteries", group, battery.member());
        add(owner, battery.controller());
        add(owner, battery.plant());
    }

    private Owner add(String section, String key, MemberSpec member) {
        Owner owner = owners.computeIfAbsent(
                List.of(section, key),
                path -> new Owner(section, key, new LinkedHashSet<>(List.of(key)), new LinkedHashSet<>()));
        owner.names().add(member.name());
        for (LinkKind link : LinkKind.values()) {
            if (!LinkSpec.isIdeal(member.link(link))) {
                owner.kinds().add(new Kind(List.of("links", Spelling.of(link)), null, family(link)));
            }
        }
        return owner;
    }

    private static Family family(LinkKind link) {
        return switch (link) {
            case PRICES, OFFER, AWARD -> Family.MARKET_LINKS;
            case TELEMETRY, SETPOINT, COMMAND -> Family.CONTROL_LINKS;
            case SIGNAL, METER, FREQUENCY -> Family.SIGNAL_LINKS;
        };
    }

    private void add(Owner owner, Timeline<ControllerSpec> controller) {
        Predicate<Predicate<ControllerSpec>> ever =
                test -> controller.values().stream().anyMatch(test);
        if (ever.test(spec -> !spec.solving().isInstant())) {
            owner.kinds().add(SOLVE_TIME);
        }
        // Nobody can foresee a signal that depends on what the batteries will do.
        if (!model.iso().closedLoop() && ever.test(spec -> !spec.terms().foreseesSignal())) {
            owner.kinds().add(SIGNAL_FORECAST);
        }
        if (ever.test(spec -> !spec.terms().foreseesPrices())) {
            owner.kinds().add(PRICE_FORECAST);
        }
    }

    private static void add(Owner owner, PlantSpec plant) {
        if (plant.socNoise() > 0 || plant.fadeNoise() > 0) {
            owner.kinds().add(NOISE);
        }
        if (!plant.battery().inverter().equals(Inverter.INSTANT)) {
            owner.kinds().add(INVERTER);
        }
    }
}
