package org.tickwatt.arbitrage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Eight hours of random services for 1 MW and 2 MWh: as a scenario, and as a program that shares no code with the planners. */
record RandomStack(List<Offering> services, List<Integer> energyPrices) {
    private static final int HOURS = 8;
    private static final double EFFICIENCY = 0.95;

    /** The steady call is positive to discharge, and the prices are by block. */
    record Offering(
            String direction,
            int blockHours,
            double holdHours,
            double keepFree,
            double called,
            boolean priced,
            double maxMw,
            List<Integer> prices) {
        double up() {
            return direction.equals("down") ? 0 : 1;
        }

        double down() {
            return direction.equals("up") ? 0 : 1;
        }
    }

    static RandomStack draw(long seed, boolean called) {
        Random random = new Random(31 * seed + 7);
        List<Offering> services = new ArrayList<>();
        for (int count = random.nextInt(1, 7); count > 0; count--) {
            String direction = List.of("up", "down", "both").get(random.nextInt(3));
            int sign = direction.equals("up") || (direction.equals("both") && random.nextBoolean()) ? 1 : -1;
            int blockHours = 1 << random.nextInt(3);
            services.add(new Offering(
                    direction,
                    blockHours,
                    random.nextInt(5) / 4.0,
                    random.nextInt(3) / 5.0,
                    called ? sign * random.nextInt(5) / 20.0 : 0,
                    random.nextBoolean(),
                    random.nextInt(3) == 0 ? 0.3 : 5,
                    random.ints(HOURS / blockHours, -8, 20).boxed().toList()));
        }
        return new RandomStack(services, random.ints(HOURS, -30, 120).boxed().toList());
    }

    String scenario(Path folder, String controller) {
        StringBuilder text = new StringBuilder("""
                duration = 8h
                iso { step = 1m, min-offer-price = -100, shortfall = unpaid, energy.sell = true, energy-price = %s }
                batteries.a { model = reservoir, levels = [0, 1], energy-mwh = 2, power-mw = 1, efficiency = 0.95
                  controller { type = %s, horizon = 8h, replan = 8h } }
                """.formatted(series(folder, "energy", energyPrices, 1), controller));
        for (int i = 0; i < services.size(); i++) {
            Offering service = services.get(i);
            text.append(
                    "iso.services.s%d { direction = %s, period = %dh, hold = %dm, keep-free = %s, signal = %s, activated = %s, max-mw = %s, price = %s }\n"
                            .formatted(
                                    i,
                                    service.direction(),
                                    service.blockHours(),
                                    Math.round(60 * service.holdHours()),
                                    service.keepFree(),
                                    service.called(),
                                    service.priced() ? "priced" : "unpaid",
                                    service.maxMw(),
                                    series(folder, "s" + i, service.prices(), service.blockHours())));
        }
        return text.toString();
    }

    private static String series(Path folder, String name, List<Integer> prices, int hours) {
        return StackingRow.repeated(
                folder.resolve(name + ".csv"),
                prices.stream().map(String::valueOf).collect(Collectors.joining(" ")),
                hours + "h");
    }

    double optimumUsd() {
        return optimumUsd(Set.of(), Set.of());
    }

    /** With no charge and no discharge in these hours. Where an hour has both, it tries each alone. */
    private double optimumUsd(Set<Integer> noCharge, Set<Integer> noDischarge) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        List<List<Variable>> flows = new ArrayList<>();
        Expression profit = model.addExpression().weight(1);
        Variable[] awards = new Variable[services.size()];
        Variable before = model.addVariable().level(1);
        for (int t = 0; t < HOURS; t++) {
            Variable charge = model.addVariable().lower(0).upper(noCharge.contains(t) ? 0 : 1);
            Variable discharge = model.addVariable().lower(0).upper(noDischarge.contains(t) ? 0 : 1);
            flows.add(List.of(charge, discharge));
            Variable sale = model.addVariable().lower(-2).upper(2);
            Variable stored = t == HOURS - 1
                    ? model.addVariable().level(1)
                    : model.addVariable().lower(0).upper(2);

            model.addExpression()
                    .level(0)
                    .add(stored, 1)
                    .add(before, -1)
                    .add(charge, -EFFICIENCY)
                    .add(discharge, 1 / EFFICIENCY);
            Expression flow = model.addExpression()
                    .level(0)
                    .add(discharge, -1)
                    .add(charge, 1)
                    .add(sale, 1);
            Expression upward = model.addExpression().upper(1).add(sale, 1);
            Expression downward = model.addExpression().upper(1).add(sale, -1);
            Expression allUp = model.addExpression().upper(1);
            Expression allDown = model.addExpression().upper(1);
            List<Expression> toGive = Stream.of(before, stored)
                    .map(mwh -> model.addExpression().upper(0).add(mwh, -1))
                    .toList();
            List<Expression> toTake = Stream.of(before, stored)
                    .map(mwh -> model.addExpression().upper(2).add(mwh, 1))
                    .toList();
            profit.add(sale, energyPrices.get(t));
            for (int i = 0; i < services.size(); i++) {
                Offering service = services.get(i);
                if (t % service.blockHours() == 0) {
                    awards[i] = model.addVariable().lower(0).upper(Math.min(1, service.maxMw()));
                }
                Variable award = awards[i];
                flow.add(award, service.called());
                allUp.add(award, service.up());
                allDown.add(award, service.down());
                upward.add(award, service.up() + service.keepFree() * service.down());
                downward.add(award, service.down() + service.keepFree() * service.up());
                toGive.forEach(row -> row.add(award, service.up() * service.holdHours() / EFFICIENCY));
                toTake.forEach(row -> row.add(award, service.down() * service.holdHours() * EFFICIENCY));
                profit.add(
                        award,
                        service.prices().get(t / service.blockHours())
                                + (service.priced() ? service.called() * energyPrices.get(t) : 0));
            }
            before = stored;
        }
        Optimisation.Result result = model.maximise();
        for (int t = 0; t < HOURS; t++) {
            if (flows.get(t).stream().allMatch(flow -> result.doubleValue(model.indexOf(flow)) > 1e-9)) {
                return Math.max(optimumUsd(with(noCharge, t), noDischarge), optimumUsd(noCharge, with(noDischarge, t)));
            }
        }
        return result.getState().isOptimal() ? result.getValue() : Double.NaN;
    }

    private static Set<Integer> with(Set<Integer> hours, int hour) {
        return Stream.concat(hours.stream(), Stream.of(hour)).collect(Collectors.toSet());
    }
}
