package org.tickwatt.cells.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.bpx.Parameters;
import org.tickwatt.cells.internal.physics.Lab;
import org.tickwatt.inputs.internal.Session;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;
import org.tickwatt.testing.Fixtures;

class StorageModelsTest {
    @TempDir
    Path folder;

    private final Session session = new Session();

    @BeforeEach
    void writeCells() throws IOException {
        Files.writeString(folder.resolve("cell.txt"), Lab.text());
        Files.writeString(
                folder.resolve("bare.json"),
                Lab.text().replaceAll("\"(Electrolyte|Separator)\": \\{[^}]*},|\"Density.*", ""));
    }

    private static StorageModel plant(Settings battery) {
        return StorageModels.read(battery.text("model", StorageModels.usualName(battery)), battery, 1);
    }

    private StorageModel plant(String text) {
        return Fixtures.read(folder, text, session, StorageModelsTest::plant);
    }

    private StorageModel solver(String text) {
        return Fixtures.read(folder, text, session, battery -> {
            Settings controller = battery.section("controller");
            return PlanningModels.forSolver(controller, PlanningModels.believed(controller, plant(battery), 1));
        });
    }

    private static Condition afterADay(StorageModel model) {
        Storage storage = model.open(new Condition(0.5, 0), Levels.USUAL);
        for (int hour = 0; hour < 24; hour++) {
            storage.step(0, 3600);
        }
        return storage.condition();
    }

    @Test
    void aBpxFileIsKnownByItsContentAndAgesByDefaultWithAWarning() {
        assertThat(plant("cell = cell.txt, ageing = naumann-lfp, heat = off").name())
                .isEqualTo("spme");
        assertThat(session.warnings()).isEmpty();
        assertThat(session.inputs()).contains(folder.resolve("cell.txt"));
        StorageModel bare = plant("cell = bare.json");
        assertThat(bare.name()).isEqualTo("spm");
        assertThat(afterADay(bare).fade()).isCloseTo(0.04252 / Math.sqrt(365), within(1e-6));
        assertThat(session.warnings()).singleElement().asString().contains("naumann-lfp");
    }

    @Test
    void everyLawServesEveryModelThatCanHaveIt() {
        for (String model : List.of("model = reservoir", "model = paper", "cell = lg-m50, model = dfn")) {
            Condition warm = afterADay(plant(model + ", ageing = naumann-lfp, heat.ambient-c = 40"));
            assertThat(warm.fade()).as(model).isCloseTo(0.05919 / Math.sqrt(365), within(1e-6));
            assertThat(warm.celsius().orElseThrow()).isCloseTo(40, within(1e-9));
            assertThat(afterADay(plant(model + ", ageing = none")).fade())
                    .as(model)
                    .isZero();
        }
        assertThat(afterADay(plant("model = reservoir")).fade()).isZero();
        assertThat(plant("heat = off, ageing = sei")).isEqualTo(new PaperModel(CellModel.A123_LFP, 1, false));
    }

    @Test
    void aPlugInAgesAtTheAmbientUnlessHeatIsItsOwnKey() {
        StorageModel plugin = new Reservoir(1);
        String warm = "heat.ambient-c = 40, ageing = ";
        StorageModel aged = Fixtures.read(folder, warm + "naumann-lfp", battery -> StorageModels.aged(plugin, battery));
        assertThat(afterADay(aged).fade()).isCloseTo(0.05919 / Math.sqrt(365), within(1e-6));
        StorageModel ageless = Fixtures.read(folder, warm + "none", battery -> StorageModels.aged(plugin, battery));
        assertThat(ageless).isSameAs(plugin);
        StorageModel ownHeat = Fixtures.read(folder, "heat = liquid, ageing = naumann-lfp", battery -> {
            battery.text("heat");
            return StorageModels.aged(plugin, battery);
        });
        assertThat(afterADay(ownHeat).fade()).isCloseTo(0.04252 / Math.sqrt(365), within(1e-6));
    }

    @Test
    void theFilmGrowsAtTheSideReactionsRate() {
        Parameters cell = Lab.M50.parameters;
        double overVolts =
                0.4 - cell.negative().volts().applyAsDouble(cell.negative().filled(0.5));
        double amps =
                1.5e-12 * Math.exp(overVolts / 0.0256926) * cell.negative().surfaceRatio() * cell.areaM2();
        for (String model : List.of("spm", "dfn")) {
            Condition end = afterADay(plant("cell = lg-m50, sei.base = a123-lfp, model = " + model));
            assertThat(end.fade()).isCloseTo(24 * amps / cell.capacityAh(), withinPercentage(0.1));
            assertThat(end.soc() + end.fade()).isCloseTo(0.5, within(1e-12));
        }
    }

    @Test
    void aControllerDerivesItsModelsFromThePlantsOrFromAnotherCell() {
        String plant = "cell = lg-m50, model = dfn, ageing = naumann-lfp, heat.ambient-c = 40\n";
        assertThat(solver(plant).name()).isEqualTo("reduced");
        assertThat(solver(plant + "controller.model = spme").name()).isEqualTo("spme");
        StorageModel other = solver(plant + "controller.cell = bare.json");
        assertThat(afterADay(other).fade()).isCloseTo(0.05919 / Math.sqrt(365), within(1e-6));
        assertThat(session.inputs()).contains(folder.resolve("bare.json"));
        assertThat(PlanningModels.isBpx(solver(plant + "controller.cell = a123-lfp")))
                .isFalse();
        assertThat(PlanningModels.isBpx(solver("controller.cell = lg-m50"))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model = dfn | model cannot be dfn without a BPX cell
            cell = lg-m50, model = paper | cannot be paper for a BPX cell
            cell = lg-m51 | must be a123-lfp, lg-m50, or the path
            cell = bare.json, model = spme | has no electrolyte
            cell = bare.json, controller.model = dfn | controller.model cannot be dfn
            cell = bare.json, heat.transfer-w-m2k = 10 | has no Density [kg.m-3]
            cell = lg-m50, ageing = sei | give them in sei
            cell = lg-m50, sei.reference-v = 0.4 | sei.exchange-current-a-m2 is missing
            model = reservoir, ageing = sei | cannot be sei for a reservoir
            heat = on | heat must be off, or an object
            heat.ambient-c = 298 | heat.ambient-c is 298
            cell = lg-m50, heat { ambient-c = 65, transfer-w-m2k = 5 } | heat.max-c is 60
            """)
    void partsThatDoNotFitAreRefused(String text, String complaint) {
        assertThatThrownBy(() -> solver(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
