package org.tickwatt.scenarios.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.study.Impairment.Family;

/** Impairments that are removed together, and get one share of the loss. */
record Cause(String name, List<Impairment> impairments) {
    /** Each doubles the runs. There are fewer families than this. */
    static final int MOST = 8;

    /**
     * As fine as the limit allows: each owner's apart, then each kind as one, and then family after family as one.
     *
     * @param interacting whether one owner's impairment can cost another; if not, nothing is learnt from keeping them apart
     */
    static List<Cause> of(List<Impairment> all, boolean interacting) {
        boolean several = all.stream().map(Impairment::owner).distinct().count() > 1;
        if (interacting && several && all.size() <= MOST) {
            return by(all, Impairment::name);
        }
        List<Family> joined = new ArrayList<>();
        Function<Impairment, String> name = each -> joined.contains(each.kind().family())
                ? Spelling.of(each.kind().family())
                : each.kind().name();
        for (Family family : Family.values()) {
            if (by(all, name).size() > MOST && kinds(all, family) > 1) {
                joined.add(family);
            }
        }
        return by(all, name);
    }

    private static long kinds(List<Impairment> all, Family family) {
        return all.stream()
                .map(Impairment::kind)
                .filter(kind -> kind.family() == family)
                .distinct()
                .count();
    }

    private static List<Cause> by(List<Impairment> all, Function<Impairment, String> name) {
        Map<String, List<Impairment>> named =
                all.stream().collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
        return named.entrySet().stream()
                .map(entry -> new Cause(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    /** The names of its kinds, each once. */
    List<String> kinds() {
        return impairments.stream().map(each -> each.kind().name()).distinct().toList();
    }
}
