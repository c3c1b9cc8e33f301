package org.tickwatt.scenarios.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts what a scenario assumes into words. The fallbacks are the defaults, which not every stored scenario spells out. */
final class Assumptions {
    private static final int MAX_LINES = 8;
    private static final int MAX_NAMES = 4;

    record Topic(String name, List<String> lines) {}

    private final Section root;
    private final Section iso;
    private final Map<String, Section> services = new TreeMap<>();

    private Assumptions(Section root) {
        this.root = root;
        iso = root.section("iso");
        services.putAll(iso.section("services").sections());
        if (services.isEmpty()) {
            services.put("", iso);
        } else {
            services.values().removeIf(service -> !service.has("price"));
        }
    }

    /** @param cut whether the scenario has more batteries than {@code root} holds */
    static List<Topic> of(Section root, boolean cut) {
        Assumptions scenario = new Assumptions(root);
        Map<String, Section> owners = owners(root);
        Map<String, Section> planners = new LinkedHashMap<>(owners);
        planners.values().removeIf(owner -> owner.has("member-of"));
        root.section("agents").sections().keySet().forEach(planners::remove);
        return Stream.of(
                        new Topic("Forecasts", lines(planners, Assumptions::forecasts)),
                        new Topic("Signal", lines(scenario.services, scenario::signal)),
                        new Topic("Prices", scenario.prices()),
                        new Topic("Cells", lines(root.section("batteries").sections(), Assumptions::cell)),
                        new Topic("Rules", scenario.rules()),
                        new Topic("Timing", scenario.timing(owners)),
                        new Topic("Grid", scenario.grid()),
                        new Topic(
                                "Not listed",
                                cut
                                        ? List.of("The later of the batteries; the stored scenario has them all")
                                        : List.of()))
                .filter(topic -> !topic.lines.isEmpty())
                .toList();
    }

    /** All that may have links. */
    static Map<String, Section> owners(Section root) {
        Map<String, Section> owners = new LinkedHashMap<>();
        List.of("aggregators", "batteries", "agents")
                .forEach(kind -> owners.putAll(root.section(kind).sections()));
        return owners;
    }

    /** A line for each description that is not empty, which names those that it holds for unless that is all of them. */
    private static List<String> lines(Map<String, Section> all, Function<Section, String> describe) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        all.forEach((name, section) -> names.computeIfAbsent(describe.apply(section), words -> new ArrayList<>())
                .add(name));
        names.remove("");
        List<String> lines = new ArrayList<>();
        names.forEach((words, own) -> lines.add(own.size() == all.size() ? words : listed(own) + ": " + words));
        if (lines.size() <= MAX_LINES) {
            return lines;
        }
        return Stream.concat(
                        lines.stream().limit(MAX_LINES - 1),
                        Stream.of("and " + (lines.size() - MAX_LINES + 1) + " more, in the stored scenario"))
                .toList();
    }

    private static String listed(List<String> names) {
        return names.size() <= MAX_NAMES
                ? String.join(", ", names)
                : names.get(0) + " and " + (names.size() - 1) + " more";
    }

    private static String forecasts(Section owner) {
        Section controller = owner.section("controller");
        Section forecast = controller.section("forecast");
        String type = controller.words("type", "high-fidelity");
        String signal = forecast(forecast.words("signal", "perfect"), "the signal");
        String prices = forecast.hasSection("price")
                ? "its own forecast of prices, " + forecast.words("price", "")
                : forecast(forecast.words("price", "perfect"), "prices");
        return switch (type) {
            case "constant" -> "a constant controller, which forecasts nothing";
            case "fixed-band" -> "a fixed-band controller, with " + signal;
            default -> "a " + type + " controller, with " + signal + ", and " + prices;
        };
    }

    private static String forecast(String kind, String of) {
        return kind.equals("perfect") ? "perfect foresight of " + of : "a " + kind + " forecast of " + of;
    }

    private String signal(Section service) {
        if (service.has("signal") && !service.hasSection("signal")) {
            return service.isSet("signal")
                    ? "a steady call of " + service.words("signal", "") + " of the award"
                    : "never called";
        }
        Section signal = service.section("signal");
        String type = signal.words("type", "synthetic-regd");
        return switch (type) {
            case "synthetic-regd" -> "synthetic, like PJM's RegD";
            case "synthetic-rega" -> "synthetic and slow, like PJM's RegA";
            case "sine", "square" -> "synthetic, " + service.words("signal", "");
            case "file" -> recorded(signal);
            case "droop" -> "droop on " + frequency(signal);
            case "agc" -> "AGC, in a closed loop with a simulated grid";
            default -> "your own, of type " + type;
        };
    }

    private String frequency(Section droop) {
        if (droop.has("path")) {
            return "a frequency " + recorded(droop);
        }
        return root.has("grid") ? "the simulated grid's frequency" : "a synthetic frequency";
    }

    private static String recorded(Section file) {
        List<String> names = List.of(file.words("path", "").split(", ", -1));
        return "recorded in " + listed(names) + (file.isSet("repeat") ? ", and repeated" : "");
    }

    private List<String> prices() {
        List<String> prices = new ArrayList<>();
        for (String series : List.of("regulation", "up", "down", "performance")) {
            String key = series + "-price";
            if (series.equals("performance") ? iso.isSet(key) : iso.has(key)) {
                prices.add(series + " " + price(iso, key));
            }
        }
        iso.section("services").sections().forEach((name, service) -> {
            if (service.has("price")) {
                prices.add(name + " " + price(service, "price"));
            }
        });
        prices.add("energy " + price(iso, "energy-price"));
        Section dayAhead = iso.section("energy").section("day-ahead");
        if (dayAhead.has("price")) {
            prices.add("day-ahead energy " + price(dayAhead, "price"));
        }
        return List.of(String.join("; ", prices));
    }

    private static String price(Section parent, String key) {
        if (parent.has(key) && !parent.hasSection(key)) {
            return "constant at " + parent.words(key, "");
        }
        Section source = parent.section(key);
        String type = source.words("type", "synthetic");
        return switch (type) {
            case "synthetic" -> type;
            case "constant" -> "constant at " + source.words("value", "");
            case "file" -> recorded(source);
            default -> "of type " + type;
        };
    }

    private static String cell(Section battery) {
        String cell = battery.hasSection("cell") ? "own" : battery.words("cell", "a123-lfp");
        boolean bpx = !cell.equals("own") && !cell.equals("a123-lfp") && !cell.endsWith(".conf");
        String model = battery.hasSection("model")
                ? battery.section("model").words("type", "")
                : battery.words("model", bpx ? "spme" : "paper");
        String what =
                switch (model) {
                    case "reservoir" -> "a reservoir of energy, with no cell";
                    case "paper" ->
                        "the " + (cell.equals("own") ? "scenario's own" : cell) + " cell in the paper's model";
                    case "spm", "spme", "dfn", "reduced" -> "the " + cell + " cell in the " + model + " model";
                    default -> "your own model, of type " + model;
                };
        return what + "; " + ageing(battery, model)
                + (battery.words("efficiency", "1").equals("1") ? "; no converter loss" : "");
    }

    private static String ageing(Section battery, String model) {
        boolean datasheet = battery.hasSection("datasheet");
        String usual =
                switch (model) {
                    case "reservoir" -> "none";
                    case "paper" -> "sei";
                    case "spm", "spme", "dfn", "reduced" -> battery.has("sei") ? "sei" : "naumann-lfp";
                    default -> "";
                };
        String law = battery.words("ageing", datasheet ? "gasper-lfp" : usual);
        return switch (law) {
            case "" -> "its own ageing";
            case "none" -> "no ageing";
            case "sei" -> "ageing by the growth of its SEI film";
            default -> "ageing by the law " + law + (datasheet ? ", scaled to its datasheet" : "");
        };
    }

    private List<String> rules() {
        Section energy = iso.section("energy");
        List<String> lines = new ArrayList<>(lines(services, Assumptions::reserve));
        lines.add("energy is " + (energy.isSet("sell") ? "bought and sold" : "only bought") + " in periods of "
                + energy.words("period", "1h")
                + (services.containsKey("") ? ", and that of calls is " + energy.words("activated", "unpaid") : "")
                + "; the clock is " + iso.words("zone", "UTC") + ", in steps of " + iso.words("step", "2s"));
        return lines;
    }

    private static String reserve(Section service) {
        List<String> parts = new ArrayList<>();
        parts.add("blocks of " + service.words("period", "1h")
                + (service.words("directions", "").equals("apart") ? ", up and down apart" : ""));
        if (service.has("gate-day-before")) {
            parts.add("gate at " + service.words("gate-day-before", "") + " on the day before");
        } else {
            parts.add(
                    service.isSet("gate-closure")
                            ? "gate " + service.words("gate-closure", "") + " ahead"
                            : "gate at the block's start");
        }
        String clearing = service.section("clearing").words("type", "price-taker");
        parts.add(
                clearing.equals("price-taker")
                        ? "offers move no price"
                        : "cleared by " + service.words("clearing", ""));
        parts.add(service.words("settlement", "capacity") + " settlement"
                + (service.words("pay", "").equals("as-bid") ? ", as bid" : ""));
        if (service.isSet("hold")) {
            parts.add("backed by " + service.words("hold", "") + " of energy");
        }
        if (service.isSet("hold") || !service.words("shortfall", "reported").equals("reported")) {
            parts.add("shortfall = " + service.words("shortfall", "reported"));
        }
        return String.join("; ", parts);
    }

    private List<String> timing(Map<String, Section> owners) {
        List<String> lines = lines(owners, Assumptions::impairments);
        if (!lines.isEmpty() || owners.isEmpty()) {
            return lines;
        }
        boolean scripted = !root.list("events").isEmpty()
                || !root.section("taps").sections().isEmpty();
        return List.of("messages arrive at once, and solves take no time"
                + (scripted ? ", unless an event or a tap has it otherwise" : ""));
    }

    private static String impairments(Section owner) {
        List<String> parts = new ArrayList<>();
        Section controller = owner.section("controller");
        // A replay gives the same bytes as the run that it recorded, and so the same words.
        if (List.of("measured", "recorded")
                .contains(controller.section("solve-time").words("type", ""))) {
            parts.add("solve-time as measured by the wall clock");
        } else {
            addSet(controller, "", List.of("solve-time"), parts);
        }
        addSet(controller, "", List.of("deadline", "computer"), parts);
        owner.section("links")
                .sections()
                .forEach((kind, link) ->
                        addSet(link, kind + " ", List.of("delay", "loss", "outages", "tamper", "via"), parts));
        addSet(owner.section("inverter"), "inverter ", List.of("lag", "ramp-mw-per-s"), parts);
        addSet(owner.section("telemetry-noise"), "noise on ", List.of("soc", "fade"), parts);
        return String.join("; ", parts);
    }

    private static void addSet(Section section, String prefix, List<String> keys, List<String> parts) {
        keys.stream().filter(section::isSet).forEach(key -> parts.add(prefix + key + " " + section.words(key, "")));
    }

    private List<String> grid() {
        Section grid = root.section("grid");
        String type = grid.words("type", "swing");
        if (!type.equals("swing")) {
            return List.of("your own, of type " + type);
        }
        Map<String, Section> areas = grid.section("areas").sections();
        services.values().stream()
                .map(service -> service.section("signal"))
                .filter(signal -> signal.has("system-mw"))
                .forEach(agc -> areas.put("main", agc));
        return lines(
                areas,
                area -> area.words("system-mw", "1000") + " MW as one swinging mass, with an inertia of "
                        + area.words("inertia", "5s")
                        + (area.isSet("load-noise-mw")
                                ? " and a synthetic load noise of " + area.words("load-noise-mw", "") + " MW"
                                : ""));
    }
}
