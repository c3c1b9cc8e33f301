package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueType;
import java.util.List;
import java.util.Objects;
import org.tickwatt.inputs.internal.Session;

/** Puts one object of settings behind another: a market's rules behind {@code iso}, and {@code iso} behind each of its services. */
final class Inheritance {
    /** The keys of {@code iso} that describe its one reserve, and so are handed down to services. */
    static final List<String> KEYS = List.of(
            "period",
            "first-block",
            "gate-closure",
            "gate-day-before",
            "late",
            "pay",
            "price-per",
            "clearing",
            "min-offer-price",
            "settlement",
            "score",
            "allowance",
            "performance-price",
            "mileage-ratio",
            "hold",
            "hold-recovery",
            "keep-free",
            "shortfall",
            "signal");

    private Inheritance() {}

    /** Objects are merged key by key, but not across types, and a gate of one kind replaces one of the other. */
    static ConfigObject over(ConfigObject own, ConfigObject behind) {
        return own.withFallback(fitting(own, behind));
    }

    private static ConfigObject fitting(ConfigObject own, ConfigObject behind) {
        ConfigObject kept = behind;
        for (String key : own.keySet()) {
            if (own.get(key) instanceof ConfigObject mine && behind.get(key) instanceof ConfigObject theirs) {
                if (key.equals("services")) {
                    kept = kept.withValue(key, fittingServices(mine, theirs));
                } else if (mine.containsKey("type") && !Objects.equals(mine.get("type"), theirs.get("type"))) {
                    // The keys of one type would be unknown to another.
                    kept = kept.withoutKey(key);
                }
            }
        }
        return has(own, "gate-closure") || has(own, "gate-day-before")
                ? kept.withoutKey("gate-closure").withoutKey("gate-day-before")
                : kept;
    }

    private static ConfigObject fittingServices(ConfigObject own, ConfigObject behind) {
        ConfigObject kept = behind;
        for (String name : own.keySet()) {
            if (own.get(name) instanceof ConfigObject mine && behind.get(name) instanceof ConfigObject theirs) {
                kept = kept.withValue(name, fitting(mine, theirs));
            }
        }
        return kept;
    }

    /** Warns of each key that the scenario itself sets in {@code iso}, and that no service takes. */
    private static void warnOfUnused(
            ConfigObject written, ConfigObject heritage, ConfigObject services, Session session) {
        for (String key : KEYS) {
            boolean unused = written.get("iso") instanceof ConfigObject iso
                    && has(iso, key)
                    && !key.equals("first-block")
                    && services.values().stream()
                            .allMatch(service -> service instanceof ConfigObject own && !takes(own, heritage, key));
            if (unused) {
                session.warn(
                        "iso: " + key + " is ignored, because each service sets its own; set iso.services.NAME." + key);
            }
        }
    }

    private static boolean takes(ConfigObject own, ConfigObject heritage, String key) {
        return fitting(own, heritage).containsKey(key)
                && (!own.containsKey(key)
                        || (own.get(key) instanceof ConfigObject && heritage.get(key) instanceof ConfigObject));
    }

    /**
     * The scenario with its rules merged in, and the reserve's keys moved from {@code iso} into each service. The market's day
     * may still go by {@code first-block}, so that stays too.
     */
    static ConfigObject resolve(ConfigObject written, Session session) {
        ConfigObject scenario = RuleBooks.merged(written, session);
        if (!(scenario.get("iso") instanceof ConfigObject iso)
                || !(iso.get("services") instanceof ConfigObject services)
                || services.isEmpty()) {
            return scenario;
        }
        ConfigObject heritage = iso;
        ConfigObject rest = iso;
        for (String key : iso.keySet()) {
            heritage = KEYS.contains(key) ? heritage : heritage.withoutKey(key);
            rest = KEYS.contains(key) && !key.equals("first-block") ? rest.withoutKey(key) : rest;
        }
        if (iso.get("energy") instanceof ConfigObject energy && has(energy, "activated")) {
            heritage = heritage.withValue("activated", energy.get("activated"));
        }
        ConfigObject heirs = services;
        for (String name : services.keySet()) {
            if (services.get(name) instanceof ConfigObject own) {
                heirs = heirs.withValue(name, over(own, forDirection(own, heritage)));
            }
        }
        warnOfUnused(written, heritage, services, session);
        return scenario.withValue("iso", rest.withValue("services", heirs));
    }

    private static ConfigObject forDirection(ConfigObject service, ConfigObject heritage) {
        boolean down = "down".equals(service.unwrapped().get("direction"));
        return !down && heritage.get("clearing") instanceof ConfigObject clearing
                ? heritage.withValue("clearing", clearing.withoutKey("down-requirement-mw"))
                : heritage;
    }

    static boolean has(ConfigObject object, String key) {
        return object.containsKey(key) && object.get(key).valueType() != ConfigValueType.NULL;
    }
}
