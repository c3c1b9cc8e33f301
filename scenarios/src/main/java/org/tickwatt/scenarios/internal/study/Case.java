package org.tickwatt.scenarios.internal.study;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.List;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;

/** One run of a study: a value for each of its keys. */
record Case(int index, Draft base, List<String> keys, List<ConfigValue> values) {
    /** An object is set before any key within it. */
    Model model() {
        Draft draft = base;
        for (String key :
                keys.stream().sorted(Comparator.comparingInt(String::length)).toList()) {
            draft = draft.with(key, values.get(keys.indexOf(key)));
        }
        return ModelReader.read(draft);
    }

    List<String> labels() {
        return values.stream().map(Case::label).toList();
    }

    static String label(ConfigValue value) {
        return value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null
                ? value.render(ConfigRenderOptions.concise().setJson(false))
                : value.atKey("value").getString("value");
    }
}
