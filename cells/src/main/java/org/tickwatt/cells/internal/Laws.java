package org.tickwatt.cells.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tickwatt.cells.internal.ageing.Law;
import org.tickwatt.cells.internal.ageing.LawReader;
import org.tickwatt.cells.internal.bpx.BpxFile;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Text;

/** The ageing laws that come with Tickwatt, and those in a user's files. */
public final class Laws {
    public static final String NAUMANN_LFP = "naumann-lfp";
    public static final String GASPER_LFP = "gasper-lfp";
    public static final List<String> NAMES = List.of(NAUMANN_LFP, GASPER_LFP, "gasper-nmc");

    private static final int MAX_BYTES = 8 << 20;
    private static final Map<String, Law> BUILT_IN = new ConcurrentHashMap<>();
    private static final RecentFiles<Loaded> RECENT = new RecentFiles<>(Laws::read);

    record Loaded(Law law, List<String> warnings) {}

    private Laws() {}

    /** The file of a built-in law. */
    public static String text(String name) {
        return Text.resource(Law.class, name + ".json");
    }

    /** What a built-in law's file says of its cell. */
    public static String description(String name) {
        return BpxFile.top(text(name), name, "an ageing law")
                .required("description")
                .asText();
    }

    public static Law builtIn(String name) {
        return BUILT_IN.computeIfAbsent(name, absent -> LawReader.read(text(name), name));
    }

    static Loaded load(Path file) {
        return RECENT.get(file);
    }

    private static Loaded read(Path file) {
        List<String> warnings = new ArrayList<>();
        Law law = LawReader.read(Text.readAll(file, MAX_BYTES, warnings::add), Places.name(file));
        return new Loaded(law, List.copyOf(warnings));
    }
}
