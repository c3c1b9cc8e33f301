package org.tickwatt.scenarios.internal.model;

import com.typesafe.config.ConfigObject;
import java.nio.file.Path;
import java.util.List;
import org.tickwatt.inputs.internal.Hocon;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.inputs.internal.Text;
import org.tickwatt.settings.Settings;

/** The files of {@code iso} settings that {@code iso.rules} names: the built-in markets, or the user's own. */
public final class RuleBooks {
    public static final List<String> NAMES = List.of(
            "paper",
            "pjm",
            "ercot",
            "fcr",
            "afrr",
            "gb-dc",
            "gb-dm",
            "gb-dr",
            "ercot-stacked",
            "de-stacked",
            "gb-stacked");

    private RuleBooks() {}

    /** The name is one of {@link #NAMES}. */
    public static String text(String name) {
        return Text.resource(RuleBooks.class, name + ".conf");
    }

    /** The scenario with its rules behind its own {@code iso} keys. */
    static ConfigObject merged(ConfigObject scenario, Session session) {
        if (!(scenario.get("iso") instanceof ConfigObject own)
                || !own.toConfig().hasPath("rules")) {
            return scenario;
        }
        ConfigObject rules = read(session.open(own.withOnlyKey("rules"), List.of("iso")), session);
        return scenario.withValue("iso", Inheritance.over(own, rules));
    }

    private static ConfigObject read(Settings iso, Session session) {
        String name = iso.text("rules");
        if (NAMES.contains(name)) {
            return Hocon.resolve(Hocon.parseText(text(name), "rules " + name, session::warn), name)
                    .root();
        }
        if (!Spelling.isPath(name)) {
            throw iso.error(
                    "rules",
                    "cannot be " + Places.quote(name) + Spelling.hint(name, NAMES)
                            + " A file of your own needs its path.");
        }
        Path file = iso.path("rules");
        ConfigObject rules = Hocon.resolve(Hocon.parseFile(file, session::warn, iso::dependsOn), Places.name(file))
                .root();
        if (rules.isEmpty()) {
            throw iso.error(
                    "rules",
                    "names " + Places.name(file) + ", which has no settings; for the defaults, write rules = paper.");
        }
        if (rules.containsKey("rules") || rules.containsKey("iso")) {
            throw iso.error(
                    "rules",
                    "names " + Places.name(file)
                            + ", which must hold the keys of iso themselves, without iso or rules.");
        }
        return rules;
    }
}
