package org.tickwatt.plant.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.plant.Ratings;

/**
 * An aggregator's members, and what they add up to.
 *
 * @param connectionMw infinite if only the members' own ratings limit them
 */
public record Fleet(List<Unit> members, double connectionMw) {
    /** The {@code group} holds members that differ in nothing but their size and state. */
    public record Unit(String name, String group, PlantSpec plant, double mwhPerSoc) {
        public Unit(String name, String group, PlantSpec plant) {
            this(name, group, plant, plant.battery().storage().mwhPerSoc());
        }

        Ratings ratings() {
            return plant.battery().ratings();
        }
    }

    public int size() {
        return members.size();
    }

    /** Some members, at least one, as one battery with the cells of the group that holds the most energy. */
    public BatteryModel sum(IntPredicate included) {
        List<Unit> units = units(included);
        Ratings ratings = new Ratings(
                total(units, unit -> unit.ratings().energyMwh()),
                Math.min(connectionMw, total(units, unit -> unit.ratings().powerMw())),
                Math.min(connectionMw, total(units, unit -> unit.ratings().maxChargeMw())),
                Math.min(connectionMw, total(units, unit -> unit.ratings().maxDischargeMw())));
        Unit typical = typical(units);
        StorageModel cells = typical.plant().battery().storage().forPlanning();
        return new BatteryModel(
                cells.scaled(total(units, Unit::mwhPerSoc) / cells.mwhPerSoc()),
                ratings,
                converter(units),
                new Levels(
                        mean(
                                units,
                                Unit::mwhPerSoc,
                                unit -> unit.plant().battery().levels().min()),
                        mean(
                                units,
                                Unit::mwhPerSoc,
                                unit -> unit.plant().battery().levels().max())),
                total(units, unit -> unit.plant().battery().maxLoadMw()),
                mean(units, Unit::mwhPerSoc, unit -> unit.plant().battery().endOfLife()),
                new Inverter(
                        mean(
                                units,
                                unit -> unit.ratings().powerMw(),
                                unit -> unit.plant().battery().inverter().lagSeconds()),
                        total(units, unit -> unit.plant().battery().inverter().rampMwPerS())));
    }

    private List<Unit> units(IntPredicate included) {
        return IntStream.range(0, size())
                .filter(included)
                .mapToObj(members::get)
                .toList();
    }

    /** The place of the member whose cells {@link #sum} takes. */
    public int typical(IntPredicate included) {
        return members.indexOf(typical(units(included)));
    }

    private static Unit typical(List<Unit> units) {
        Map<String, Double> mwhByGroup = new LinkedHashMap<>();
        units.forEach(unit -> mwhByGroup.merge(unit.group(), unit.mwhPerSoc(), Double::sum));
        return Collections.max(units, Comparator.comparing(unit -> mwhByGroup.getOrDefault(unit.group(), 0.0)));
    }

    /** As if all ran at the same share of their power. It has the points of the finest curve. */
    private static Converter converter(List<Unit> units) {
        ToDoubleFunction<Unit> powerMw = unit -> unit.ratings().powerMw();
        Unit finest = Collections.max(
                units,
                Comparator.comparing(
                        unit -> unit.plant().battery().converter().loadsMw().size()));
        List<Double> shares = finest.plant().battery().converter().loadsMw().stream()
                .map(mw -> mw / finest.ratings().powerMw())
                .toList();
        return new Converter(
                shares.stream().map(share -> share * total(units, powerMw)).toList(),
                shares.stream()
                        .map(share -> mean(
                                units,
                                powerMw,
                                unit -> unit.plant()
                                        .battery()
                                        .converter()
                                        .efficiency(share * unit.ratings().powerMw())))
                        .toList(),
                total(units, unit -> unit.plant().battery().converter().auxiliaryMw()));
    }

    private static double total(List<Unit> units, ToDoubleFunction<Unit> value) {
        return units.stream().mapToDouble(value).sum();
    }

    /** Taken from the first value, so that it is exact where all are the same. */
    private static double mean(List<Unit> units, ToDoubleFunction<Unit> weight, ToDoubleFunction<Unit> value) {
        double first = value.applyAsDouble(units.get(0));
        return first
                + total(units, unit -> weight.applyAsDouble(unit) * (value.applyAsDouble(unit) - first))
                        / total(units, weight);
    }

    /** Of some members, at least one, weighted by their energy. The temperature is of those that have one. */
    public Condition state(IntPredicate included, IntFunction<Condition> states) {
        double mwh = 0;
        double soc = 0;
        double fade = 0;
        double warmMwh = 0;
        double celsius = 0;
        for (int i = 0; i < size(); i++) {
            if (included.test(i)) {
                Condition state = states.apply(i);
                double weight = members.get(i).mwhPerSoc();
                mwh += weight;
                soc += weight * state.soc();
                fade += weight * state.fade();
                warmMwh += state.celsius().isPresent() ? weight : 0;
                celsius += weight * state.celsius().orElse(0);
            }
        }
        return new Condition(
                soc / mwh, fade / mwh, warmMwh > 0 ? OptionalDouble.of(celsius / warmMwh) : OptionalDouble.empty());
    }

    /** The hours until its first member is installed. */
    public int installedHours() {
        return members.stream()
                .mapToInt(unit -> unit.plant().installedHours())
                .min()
                .orElseThrow();
    }

    /** As a member starts. */
    public Condition initial(int member) {
        PlantSpec plant = members.get(member).plant();
        return new Condition(plant.initial().soc(), plant.initial().fade());
    }
}
