package org.tickwatt.controllers.internal.mpc.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.assertj.core.api.Assertions;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Situation;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.SignalHour;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

/** Problems for the solvers' tests. */
public final class Hours {
    public static final BatteryModel BATTERY = battery(10, 10, false);
    public static final SignalHour WAVES = new SignalHour(k -> 0.6 * Math.sin(k / 90.0) + 0.4 * Math.sin(k / 17.0 + 1));

    private static double[] regd;

    private Hours() {}

    public static BatteryModel battery(double chargeMw, double dischargeMw, boolean voltageLimits) {
        return BatteryModel.paper(new Ratings(1, 10, chargeMw, dischargeMw), voltageLimits);
    }

    public static synchronized SignalHour real(int hour) {
        if (regd == null) {
            regd = Csv.numbers(Needs.shared("data/regd-119h.csv"), 1);
        }
        return new SignalHour(k -> Math.max(-1, Math.min(1, regd[hour % 119 * 1800 + k])));
    }

    public static Situation.Hour hour(SignalHour signal, double regulation, double energy) {
        return new Situation.Hour(signal, new HourPrices(regulation, energy));
    }

    /** Real hours at the paper's prices. */
    public static List<Situation.Hour> paper(int firstHour, int count) {
        double[] regulation = Csv.numbers(Needs.shared("data/FR_Incentive.csv"), 0);
        double[] energy = Csv.numbers(Needs.shared("data/slow_Price.csv"), 0);
        List<Situation.Hour> hours = new ArrayList<>();
        for (int h = firstHour; h < firstHour + count; h++) {
            hours.add(hour(real(h), 1000 * regulation[h], 1000 * energy[h]));
        }
        return hours;
    }

    public static HourlyProblem problem(
            BatteryModel battery, double soc, double fade, double fadePrice, List<Situation.Hour> hours) {
        Situation situation = new Situation(0, new CellState(soc, fade), hours, List.of());
        return HourlyProblem.of(
                battery, Horizon.of(Outlook.of(situation)), fadePrice, new Levels(0.5, 0.5), OptionalDouble.empty());
    }

    public static HourlyProblem ending(HourlyProblem problem, double min, double max) {
        return new HourlyProblem(
                problem.battery(), problem.horizon(), problem.fadeUsd(), new Levels(min, max), problem.fixedBandMw());
    }

    public static Solution.Solved solved(Solver solver, HourlyProblem problem) {
        Solution solution = solver.solve(problem);
        Assertions.assertThat(solution).isInstanceOf(Solution.Solved.class);
        return (Solution.Solved) solution;
    }

    public static double netMw(Solution.Solved solved) {
        return solved.baseline().netMw();
    }
}
