package org.tickwatt.cells.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tickwatt.cells.internal.Cell;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Storage;

/** Properties that hold for any input, tried on random powers and step lengths. */
class ConservationTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 300);

    @ParameterizedTest
    @EnumSource
    void lithiumAndSaltAreConservedAndNoRequestFails(Fidelity fidelity) {
        for (Chemistry cell : List.of(Lab.M50, Lab.UNEVEN)) {
            SplittableRandom random = new SplittableRandom(3);
            LabCell bench = new LabCell(cell.assembly(fidelity), Lab.cooled(5, 10), Drive.POWER, 0.5);
            double lithium = lithium(cell, bench);
            double coulombs = 0;
            int curtailed = 0;
            for (int i = 0; i < TRIES; i++) {
                double watts = random.nextInt(-1, 2) * Math.pow(10, random.nextDouble(-1, 3.5));
                double seconds = Math.pow(10, random.nextDouble(-6, 3));
                double delivered = bench.storage().step(watts, seconds);
                assertThat(delivered).isBetween(Math.min(0, watts), Math.max(0, watts));
                assertThat(bench.storage().bound() == null).isEqualTo(delivered == watts);
                assertThat(Lab.volts(bench.storage())).isPositive().isFinite();
                coulombs += bench.amps() * seconds;
                curtailed += delivered == watts ? 0 : 1;
            }
            double soc = bench.storage().condition().soc();
            assertThat(curtailed).isPositive();
            assertThat(lithium(cell, bench) / lithium).isCloseTo(1, within(1e-9));
            assertThat(bench.inventory().salt()).isCloseTo(1, within(1e-9));
            assertThat(bench.inventory().negative())
                    .isCloseTo(cell.parameters.negative().filled(soc), within(1e-9));
            assertThat(soc).isCloseTo(0.5 + coulombs / 3600 / cell.parameters.capacityAh(), within(1e-9));
        }
    }

    private static double lithium(Chemistry cell, LabCell bench) {
        return bench.inventory().negative() * cell.parameters.negative().coulombsPerM2()
                + bench.inventory().positive() * cell.parameters.positive().coulombsPerM2();
    }

    /** The heat of mixing within particles is not modelled, so these have next to no gradients. */
    @ParameterizedTest
    @EnumSource
    void whatAnInsulatedCellTakesIsStoredOrWarmsIt(Fidelity fidelity) {
        Chemistry cell = Lab.variant("3.3e-14", "1e-9", "4e-15", "1e-9, \"Entropic change coefficient [V.K-1]\": 2e-4");
        Storage storage = new LabCell(cell.assembly(fidelity), Lab.cooled(25, 0), Drive.POWER, 0.3).storage();
        SplittableRandom random = new SplittableRandom(4);
        double joules = 0;
        for (int i = 0; i < 800; i++) {
            double seconds = random.nextDouble(0.1, 2);
            joules += seconds * storage.step(i < 500 ? 10 + 20 * Lab.wave(i) : 0, seconds);
        }
        for (int i = 0; i < 100; i++) {
            storage.step(0, 60);
        }
        double gained = storage.condition().soc() - 0.3;
        double enthalpyVolts = IntStream.range(0, 1000)
                        .mapToDouble(i -> cell.parameters.openCircuitVolts(0.3 + gained * (i + 0.5) / 1000))
                        .average()
                        .orElseThrow()
                - 298.15 * 2e-4;
        double stored = enthalpyVolts * gained * 3600 * cell.parameters.capacityAh();
        double heat = (Lab.celsius(storage) - 25)
                * cell.parameters.body().orElseThrow().joulesPerKelvin();
        assertThat(heat).isGreaterThan(100).isCloseTo(joules - stored, withinPercentage(0.05));
    }

    @Test
    void theFilmsLithiumIsMissingFromTheElectrodes() {
        BpxModel model =
                new BpxModel(Lab.M50.assembly(Fidelity.DFN), 1, Heat.OFF, false, Optional.of(Cell.A123_LFP.film()));
        CellDynamics cell = new CellDynamics(model, Drive.CURRENT, 1, new Condition(0.7, 0.1));
        for (int i = 0; i < 200; i++) {
            cell.attempt(30 * Lab.wave(2 * i), 2);
            cell.commit();
        }
        Condition end = cell.condition();
        Reaction.Inventory reopened =
                model.assembly().open(end.soc(), end.fade()).inventory();
        assertThat(end.fade()).isGreaterThan(0.1 + 1e-8);
        assertThat(cell.inventory().negative()).isCloseTo(reopened.negative(), within(1e-12));
        // The file's two electrodes hold the same charge only to five digits.
        assertThat(cell.inventory().positive()).isCloseTo(reopened.positive(), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void aCopyAndARefusedTryChangeNoBit(Fidelity fidelity) {
        for (Chemistry cell : List.of(Lab.M50, Lab.UNEVEN)) {
            Storage plain = Lab.battery(cell, fidelity, Lab.cooled(25, 10)).open(new Condition(0.85, 0), Levels.USUAL);
            Storage meddled = plain.copy();
            for (int i = 0; i < 150; i++) {
                meddled.copy().step(-1, 5);
                assertThat(meddled.tryStep(-1000, 2)).isFalse();
                meddled = meddled.copy();
                double mw = 1 + 2 * Lab.wave(2 * i);
                assertThat(meddled.step(mw, 2)).isEqualTo(plain.step(mw, 2));
                assertThat(meddled.volts()).isEqualTo(plain.volts());
            }
            assertThat(meddled.condition()).isEqualTo(plain.condition());
        }
    }
}
