package org.tickwatt.controllers.internal.mpc.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Goal;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.cell.Tasks;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;

/** Worked examples. The reservoir has 2 MWh and 1 MW, keeps 90% each way, and starts and ends half full. */
class ReservoirOptimiserTest {
    private static final BatteryModel BATTERY =
            Tasks.battery("model = reservoir, energy-mwh = 2, power-mw = 1, efficiency = 0.9, levels = [0, 1]");

    private static Outlook steady(MarketTerms terms, double signal, ReservePrices reserve, double... energy) {
        return Tasks.outlook(
                terms,
                new CellState(0.5, 0),
                60,
                60,
                seconds -> signal,
                Collections.nCopies(energy.length, reserve),
                energy);
    }

    private static Optimum solve(Outlook outlook, Goal goal, Allowance... allowances) {
        return new ReservoirOptimiser()
                .solve(Tasks.problem(BATTERY, outlook, goal, List.of(allowances)))
                .orElseThrow();
    }

    private static double[] netsMw(Optimum optimum) {
        return optimum.baselines().stream().mapToDouble(Baseline::netMw).toArray();
    }

    @Test
    void buysLowAndSellsWhatIsLeft() {
        Outlook outlook = steady(Tasks.TRADING, 0, ReservePrices.ZERO, 10, 100);
        assertThat(netsMw(solve(outlook, Tasks.USUAL))).containsExactly(new double[] {1, -0.81}, within(1e-9));
        assertThat(netsMw(solve(outlook, Tasks.goal(0, 90, 0.5, 0.5))))
                .containsExactly(new double[] {0, 0}, within(1e-9));
        assertThat(netsMw(solve(outlook, Tasks.goal(0, 0, 0.5, 0.5), new Allowance(0, 2, 0.45))))
                .containsExactly(new double[] {0.5, -0.405}, within(1e-9));
    }

    @Test
    void burnsEnergyOnlyFromOnePeriodToTheNext() {
        assertThat(netsMw(solve(steady(Tasks.TRADING, 0, ReservePrices.ZERO, -100), Tasks.USUAL)))
                .containsExactly(0);
        assertThat(solve(steady(Tasks.TRADING, 0, ReservePrices.ZERO, -100, -100), Tasks.USUAL)
                        .objectiveUsd())
                .isCloseTo(19, within(1e-3));
    }

    @Test
    void holdsEnergyAndKeepsPowerFree() {
        Optimum held = solve(
                steady(new MarketTerms(false, true, false, 2, 0), 0, new ReservePrices(0, 30, 20, 0), 50), Tasks.USUAL);
        assertThat(held.lotsMw().get(0)).isCloseTo(0.9 / 2, within(1e-9));
        assertThat(held.lotsMw().get(1)).isCloseTo(1 / 0.9 / 2, within(1e-9));
        Optimum free = solve(steady(new MarketTerms(true, true, false, 0, 0.25), 0, Tasks.band(30), 50), Tasks.USUAL);
        assertThat(free.lotsMw().get(0)).isCloseTo(0.8, within(1e-9));
    }

    /** A quarter of the band flows in, so the base point sells as much, and band + sale ≤ 1 MW. */
    @Test
    void sellsWhatASteadyCallBrings() {
        Optimum best = solve(steady(Tasks.TRADING, 0.25, Tasks.band(30), 50), Tasks.USUAL);
        assertThat(best.lotsMw().get(0)).isCloseTo(0.8, within(1e-6));
        assertThat(netsMw(best)).containsExactly(new double[] {-0.2}, within(1e-6));
    }

    @Test
    void theTerminalLevelGivesWayToAWonAward() {
        Outlook won = steady(Tasks.TRADING, 0, Tasks.band(30), 50).fixing(0, Reserve.band(0.7));
        assertThat(netsMw(solve(won, Tasks.goal(0, 0, 1, 1)))).containsExactly(new double[] {0.3}, within(1e-9));
    }

    /** Two hours of 0.7 MW up need 1.4 of the 0.9 MWh that there are. Only the 0.3 MW that stay free may make that up. */
    @Test
    void theEnergyToHoldGivesWayToThePowerToKeepFree() {
        Outlook won = steady(new MarketTerms(false, true, false, 2, 1), 0, ReservePrices.ZERO, 50)
                .fixing(0, new Reserve(0.7, 0));
        assertThat(netsMw(solve(won, Tasks.USUAL))).containsExactly(new double[] {0.3}, within(1e-9));
    }
}
