package org.tickwatt.cells.internal.ageing;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** Scales a law's {@code calendar} and {@code cycling} states, so that it passes through a vendor's two lives. */
public final class Datasheet {
    private static final String CALENDAR = "calendar";
    private static final String CYCLING = "cycling";
    private static final double YEAR_SECONDS = 365 * Wear.DAY_SECONDS;
    private static final Range CAPACITIES = Range.between(0.05, 0.999);

    /** The fade that the datasheet gives for a test, and those that the law's states give for it before they are scaled. */
    private record Test(double wanted, double years, double calendar, double cycling, double others) {
        static Test of(Law law, double capacityLeft, double years, double[] sums) {
            double calendar = 0;
            double cycling = 0;
            double others = 0;
            for (int i = 0; i < sums.length; i++) {
                double fade = law.states().get(i).fade(sums[i]);
                switch (law.states().get(i).name()) {
                    case CALENDAR -> calendar += fade;
                    case CYCLING -> cycling += fade;
                    default -> others += fade;
                }
            }
            return new Test(1 - capacityLeft, years, calendar, cycling, others);
        }

        /** What the two scaled states must give. */
        double remainder() {
            return wanted - others;
        }
    }

    private Datasheet() {}

    public static Law fit(Law law, Settings battery) {
        List<String> names = law.states().stream().map(LawState::name).toList();
        if (!names.containsAll(List.of(CALENDAR, CYCLING))) {
            throw battery.error(
                    "datasheet",
                    "scales the states calendar and cycling, but " + law.name() + " has " + String.join(" and ", names)
                            + "; rename them, or choose another law.");
        }
        Settings sheet = battery.section("datasheet");
        Test rest = atRest(law, sheet.section(CALENDAR));
        Test cycled = cycled(law, sheet.section(CYCLING));
        double determinant = rest.calendar() * cycled.cycling() - rest.cycling() * cycled.calendar();
        if (determinant == 0) {
            throw sheet.error(
                    rest.calendar() == 0 ? CALENDAR : CYCLING,
                    "cannot be fitted: under these conditions that state of " + law.name()
                            + " has no wear to scale. Choose another law.");
        }
        double calendar = (rest.remainder() * cycled.cycling() - rest.cycling() * cycled.remainder()) / determinant;
        double cycling = (rest.calendar() * cycled.remainder() - rest.remainder() * cycled.calendar()) / determinant;
        if (!(calendar > 0)) {
            throw sheet.error(
                    CALENDAR,
                    "cannot hold: the other states of " + law.name() + " alone take "
                            + percent(rest.wanted() - calendar * rest.calendar()) + " in that time, and it allows "
                            + percent(rest.wanted()) + ". Lower years or to, or choose another law.");
        }
        if (!(cycling > 0)) {
            throw sheet.error(
                    CYCLING,
                    String.format(
                            Locale.ROOT,
                            "and calendar cannot both hold: these cycles take %.1f years, in which the calendar wear alone"
                                    + " would be %s, and cycling.to allows %s in all. Check cycles, rate and both at-c,"
                                    + " or give a longer calendar life.",
                            cycled.years(),
                            percent(cycled.wanted() - cycling * cycled.cycling()),
                            percent(cycled.wanted())));
        }
        battery.note(String.format(
                Locale.ROOT,
                "datasheet: %s, with %.3g times its calendar fade and %.3g times its cycling fade",
                law.name(),
                calendar,
                cycling));
        return new Law(
                law.name(),
                law.states().stream()
                        .map(state -> switch (state.name()) {
                            case CALENDAR -> state.times(calendar);
                            case CYCLING -> state.times(cycling);
                            default -> state;
                        })
                        .toList());
    }

    /** Reads the keys of a datasheet that no law needs. */
    public static void check(Settings battery) {
        atRest(Law.NONE, battery.section("datasheet").section(CALENDAR));
        cycled(Law.NONE, battery.section("datasheet").section(CYCLING));
    }

    private static Test atRest(Law law, Settings test) {
        double years = life(test, "years", 25, Range.between(0.01, 200));
        double[] sums = Wear.ofRest(
                law,
                test.number("level", 0.5, Range.FRACTION),
                years * YEAR_SECONDS,
                test.number("at-c", 25, Heat.AMBIENTS));
        return Test.of(law, test.number("to", 0.7, CAPACITIES), years, sums);
    }

    private static Test cycled(Law law, Settings test) {
        double cycles = life(test, "cycles", 8000, Range.between(1, 1e8));
        double depth = test.number("depth", 0.9, Range.between(0.001, 1));
        double rate = test.number("rate", 0.5, Range.between(0.001, 100));
        double[] sums = Arrays.stream(Wear.ofCycle(law, depth, rate, 0, test.number("at-c", 25, Heat.AMBIENTS)))
                .map(sum -> sum * cycles)
                .toArray();
        double years = cycles * 2 * 3600 * depth / rate / YEAR_SECONDS;
        return Test.of(law, test.number("to", 0.7, CAPACITIES), years, sums);
    }

    private static double life(Settings test, String key, double usual, Range range) {
        if (!test.has(key)) {
            test.warn(key + " is not given, so it is taken as " + Places.number(usual) + "; give your vendor's figure");
        }
        return test.number(key, usual, range);
    }

    private static String percent(double fade) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * fade);
    }
}
