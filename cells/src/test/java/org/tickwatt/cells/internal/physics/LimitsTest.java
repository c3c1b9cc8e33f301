package org.tickwatt.cells.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Curtailing;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Dynamics;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;

class LimitsTest {
    private static final Levels WHOLE = new Levels(0, 1);

    private static Storage open(Fidelity fidelity, Heat heat, boolean voltageLimits, double soc, Levels levels) {
        return new BpxModel(Lab.M50.assembly(fidelity), 1, heat, voltageLimits, Optional.empty())
                .open(new Condition(soc, 0), levels);
    }

    /** Asks for a power until a limit has held it back for a while, and returns what the last step delivered. */
    private static double push(Storage storage, double mw, Bound limit) {
        double delivered = mw;
        int held = 0;
        for (int step = 0; step < 2000 && held < 10; step++) {
            delivered = storage.step(mw, 2);
            held += storage.bound() == null ? 0 : 1;
        }
        assertThat(storage.bound()).isEqualTo(limit);
        return delivered;
    }

    @ParameterizedTest
    @EnumSource
    void eachLimitIsReachedAndKept(Fidelity fidelity) {
        Storage levelled = open(fidelity, Heat.OFF, false, 0.5, new Levels(0.45, 0.55));
        assertThat(push(levelled, 1, Bound.FULL)).isZero();
        assertThat(levelled.condition().soc()).isBetween(0.55 - 1e-6, 0.55);
        assertThat(push(levelled, -1, Bound.EMPTY)).isZero();
        assertThat(levelled.condition().soc()).isBetween(0.45, 0.45 + 1e-6);

        Storage charged = open(fidelity, Heat.OFF, true, 0.8, WHOLE);
        assertThat(push(charged, 1, Bound.VOLTAGE)).isBetween(0.3, 1.0);
        assertThat(Lab.volts(charged)).isBetween(4.1998, 4.2);
        Storage drained = open(fidelity, Heat.OFF, true, 0.1, WHOLE);
        assertThat(push(drained, -1, Bound.VOLTAGE)).isNegative();
        assertThat(Lab.volts(drained)).isBetween(2.5, 2.501);

        Storage warm = open(fidelity, new Heat(25, OptionalDouble.of(10), 27), false, 0.8, WHOLE);
        assertThat(push(warm, -1, Bound.TEMPERATURE)).isNegative();
        assertThat(Lab.celsius(warm)).isBetween(26.999, 27.0 + 1e-12);

        Storage crowded = open(fidelity, Heat.OFF, false, 0.7, WHOLE);
        assertThat(push(crowded, 20, Bound.SURFACE)).isPositive();

        Storage strained = open(fidelity, Heat.heldAt(-20), false, 0.5, WHOLE);
        assertThat(strained.step(-1000, 0.01)).isBetween(-999.0, -5.0);
        assertThat(strained.bound()).isIn(Bound.PEAK_POWER, Bound.SURFACE);
    }

    @ParameterizedTest
    @EnumSource(names = {"REDUCED", "SPME", "DFN"})
    void aDryElectrolyteCurtailsAndRecovers(Fidelity fidelity) {
        Storage storage = open(fidelity, Heat.OFF, false, 0.9, WHOLE);
        assertThat(push(storage, -4, Bound.SURFACE)).isNegative();
        storage.step(0, 600);
        assertThat(storage.tryStep(-4, 2)).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void aCellThatStartsAtAnEndOfItsMaterialCanLeaveIt(Fidelity fidelity) {
        Chemistry cell = Lab.variant("0.0279", "0", "0.9014", "1", "0.85294", "0.937");
        for (int soc = 0; soc <= 1; soc++) {
            Storage storage = new BpxModel(cell.assembly(fidelity), 1, Heat.OFF, false, Optional.empty())
                    .open(new Condition(soc, 0), WHOLE);
            double inwards = soc == 0 ? 0.2 : -0.2;
            assertThat(storage.step(-inwards, 2)).isZero();
            assertThat(storage.step(inwards, 2)).isEqualTo(inwards);
        }
    }

    @Test
    void curtailingTakesFewTrials() {
        BpxModel model = Lab.battery(Lab.M50, Fidelity.SPME, Heat.OFF);
        for (Levels levels : List.of(new Levels(0.1, 0.8), WHOLE)) {
            Dynamics cell = new CellDynamics(model, Drive.POWER, 1, new Condition(0.8, 0));
            AtomicInteger trials = new AtomicInteger();
            Dynamics counted = (Dynamics) java.lang.reflect.Proxy.newProxyInstance(
                    Dynamics.class.getClassLoader(), new Class<?>[] {Dynamics.class}, (proxy, method, args) -> {
                        trials.addAndGet(method.getName().equals("attempt") ? 1 : 0);
                        return method.invoke(cell, args);
                    });
            Storage storage = Curtailing.byMargins(counted, levels);
            push(storage, 200, levels.equals(WHOLE) ? Bound.VOLTAGE : Bound.FULL);
            trials.set(0);
            for (int step = 0; step < 100; step++) {
                storage.step(200, 2);
            }
            assertThat(trials.get()).isLessThanOrEqualTo(levels.equals(WHOLE) ? 500 : 100);
        }
    }

    @Test
    void marginsTurnNegativeWhereTheLimitsBegin() {
        Heat tight = new Heat(25, OptionalDouble.of(10), 25.5);
        Map<Bound, StorageModel> models = Map.of(
                Bound.TEMPERATURE, new BpxModel(Lab.M50.assembly(Fidelity.REDUCED), 1, tight, false, Optional.empty()),
                Bound.VOLTAGE, Lab.battery(Lab.M50, Fidelity.DFN, Heat.OFF),
                Bound.SURFACE, new BpxModel(Lab.M50.assembly(Fidelity.SPME), 1, Heat.OFF, false, Optional.empty()));
        models.forEach((limit, model) -> checkMargin(model, 0.8, 100, limit));
        checkMargin(new PaperModel(CellModel.A123_LFP, 1, true), 0.5, 200, Bound.VOLTAGE);
        checkMargin(new PaperModel(CellModel.A123_LFP, 1, false), 0.06, -20, Bound.SURFACE);
        checkMargin(new PaperModel(CellModel.A123_LFP, 1, false), 0.8, -1000, Bound.PEAK_POWER);
        checkMargin(
                new BpxModel(
                        Lab.variant("0.18,", "0.001,").assembly(Fidelity.REDUCED),
                        1,
                        Heat.OFF,
                        false,
                        Optional.empty()),
                0.5,
                -10,
                Bound.PEAK_POWER);
    }

    private static void checkMargin(StorageModel model, double soc, double mw, Bound limit) {
        Storage start = model.open(new Condition(soc, 0), WHOLE);
        Storage curtailed = start.copy();
        double most = curtailed.step(mw, 2);
        assertThat(curtailed.bound()).isEqualTo(limit);
        double[] margins = DoubleStream.of(0.5, 0.995, 1.005, 1.5)
                .map(share -> {
                    Storage storage = start.copy();
                    storage.stepPastLimits(share * most, 2);
                    return storage.margin(limit);
                })
                .toArray();
        assertThat(margins[1]).as("%s", limit).isBetween(0.0, 0.1 * margins[0]);
        assertThat(margins[2]).as("%s", limit).isNegative().isGreaterThan(0.1 * margins[3]);
    }
}
