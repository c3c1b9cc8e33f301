package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;

/** One run of a study, with a label for each of the study's keys. */
record Case(int index, List<String> labels, Supplier<Draft> scenario) {
    /** With a value for each key. */
    static Case of(int index, Draft base, List<String> keys, List<ConfigValue> values) {
        return new Case(index, values.stream().map(Case::label).toList(), () -> with(base, keys, values));
    }

    /** An object is set before any key within it. */
    private static Draft with(Draft base, List<String> keys, List<ConfigValue> values) {
        Draft draft = base;
        for (String key :
                keys.stream().sorted(Comparator.comparingInt(String::length)).toList()) {
            draft = draft.with(key, values.get(keys.indexOf(key)));
        }
        return draft;
    }

    Model model() {
        return ModelReader.read(scenario.get());
    }

    static String label(ConfigValue value) {
        return value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null
                ? value.render(ConfigRenderOptions.concise().setJson(false))
                : value.atKey("value").getString("value");
    }
}
