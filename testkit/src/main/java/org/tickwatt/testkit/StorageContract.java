package org.tickwatt.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Pack;

/** What Tickwatt relies on in any storage model, built in or not. It is tried on a battery of 1 MWh and 2 MW. */
abstract class StorageContract {
    static final String RATINGS = "energy-mwh = 1, power-mw = 2\n";

    abstract BatteryModel battery();

    private Pack pack(double soc) {
        return new Pack(battery(), new CellState(soc, 0.05));
    }

    /** Steps of any length and powers of any size, in runs long enough to reach the limits. */
    private static List<CellState> wander(Pack pack, long seed) {
        RandomGenerator random = RandomStream.of(seed);
        List<CellState> states = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            double askedMw = (i / 100 % 2 == 0 ? 1 : -1) * random.nextDouble(-1, 3);
            double seconds = i % 4 == 0 ? Math.pow(10, random.nextDouble(-6, 0)) : random.nextDouble(1, 120);
            CellState before = pack.state();
            double share = pack.step(askedMw, seconds) / askedMw;
            assertTrue(share >= 0 && share <= 1 + 1e-9, "it delivered " + share + " of what was asked");
            assertTrue(pack.state().fade() >= before.fade(), "its fade fell");
            states.add(pack.state());
        }
        return states;
    }

    @Test
    final void startsWhereItIsPut() {
        try (Pack pack = pack(0.3)) {
            assertEquals(0.3, pack.state().soc(), 1e-9);
            assertEquals(0.05, pack.state().fade(), 1e-9);
        }
    }

    @Test
    final void staysWithinItsLevelsAndDeliversNoMoreThanIsAsked() {
        try (Pack pack = pack(0.5)) {
            for (CellState state : wander(pack, 1)) {
                // A battery at rest on a level may drift past it.
                assertTrue(state.level() > 0.09 && state.level() < 0.91, () -> "it reached " + state);
            }
        }
    }

    @Test
    final void aCopyGoesTheSameWayAndLeavesTheOriginalAlone() {
        try (Pack pack = pack(0.5)) {
            pack.step(1.5, 100);
            CellState before = pack.state();
            List<CellState> first = wander(pack.copy(), 2);
            assertEquals(before, pack.state(), "a step must change nothing that an earlier state holds");
            assertEquals(first, wander(pack.copy(), 2), "a step must depend on the state alone");
        }
    }

    /** Delayed messages split steps anywhere. */
    @Test
    final void splittingAStepChangesLittle() {
        try (Pack whole = pack(0.5);
                Pack split = pack(0.5)) {
            for (int i = 0; i < 300; i++) {
                double mw = Math.sin(i / 40.0);
                whole.step(mw, 2);
                split.step(mw, 0.3);
                split.step(mw, 1.7);
            }
            assertEquals(whole.state().soc(), split.state().soc(), 1e-4);
        }
    }

    @Test
    final void givesBackNoMoreThanItTook() {
        try (Pack pack = pack(0.4)) {
            double tookMwSeconds = 600 * pack.step(1, 600);
            assertTrue(pack.state().soc() > 0.4, "charging must raise the soc");
            double gaveMwSeconds = 0;
            for (int second = 0; pack.state().soc() > 0.4 && second < 36_000; second++) {
                gaveMwSeconds -= pack.step(-1, 1);
            }
            assertTrue(pack.state().soc() <= 0.4, "discharging must lower the soc");
            assertTrue(
                    gaveMwSeconds <= tookMwSeconds + 1 + 1e-6, "it gave " + gaveMwSeconds + " MJ for " + tookMwSeconds);
        }
    }
}
