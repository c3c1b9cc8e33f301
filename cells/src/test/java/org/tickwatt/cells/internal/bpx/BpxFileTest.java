package org.tickwatt.cells.internal.bpx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Fidelity;
import org.tickwatt.cells.internal.Heat;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.physics.Chemistry;
import org.tickwatt.cells.internal.physics.Lab;
import org.tickwatt.cells.internal.physics.LabCell;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Mutations;
import org.tickwatt.testing.Needs;

class BpxFileTest {
    private static BpxFile edited(String... pairs) {
        return BpxFile.parse(Lab.edited(pairs), "cell.json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "1.0.0" | "1.2.0" | Header > BPX is "1.2.0"; only versions 0.1 to 1.1
            "1.0.0" | 2 | only versions 0.1 to 1.1
            85.2e-6 | 85.2 | Negative electrode > Thickness [m] is 85.2; it must be a number from
            85.2e-6 | "85.2e-6" | it must be a number
            85.2e-6 | NaN | Thickness [m] is
            "Porosity": 0.47 | "Porosity": 47 | Separator > Porosity is 47
            "Porosity": 0.47 | "Porosity": 0.4, "Porosity": 0.5 | Duplicate field 'Porosity'
            "Porosity": 0.47, | "Porosity": 0.47 | must be valid JSON
            "Porosity": 0.47, | | Separator > Porosity is missing
            "Particle radius [m]": 5.86e-6 | "Particle radius [um]": 5.86 | did you mean "Particle radius [m]"
            constant activation energy | constant activaton energy | did you mean "Reaction rate constant activation
            383959 | 3839590 | share of the volume
            3.3e-14 | "3.3e-14 * (0.5 - x)" | Diffusivity [m2.s-1] is -
            3.3e-14 | {"x": [0, 1], "y": [1e-14]} | Diffusivity [m2.s-1] > y has 1 values
            3.3e-14 | {"x": [0, null], "y": [1e-14, 1e-14]} | null at position 2
            3.3e-14 | [1e-14] | a number, an expression in quotes, or a table
            1.9793 * exp | 1.9793 * log | Negative electrode > OCP [V] has "log(
            + 4.4875 | + 4487.5 | Positive electrode > OCP [V] is 4487
            + 4.4875 | + 0.4875 | are the two swapped?
            0.9014 | 0.02 | above the minimum
            [V]": 2.5 | [V]": 4.1 | Lower voltage cut-off [V] shuts out
            "State": { | "State": { "Degradation": {"LLI": 0.1}, | State > Degradation is not modelled
            "Porosity": 0.25 | "OCP (lithiation) [V]": 0.1, "Porosity": 0.25 | hysteresis, which is not modelled
            "Porosity": 0.25 | "Particle": {}, "Porosity": 0.25 | Particle makes a blended electrode
            """)
    void whatIsWrongOrNotModelledIsRefusedByName(String text, String replacement, String complaint) {
        assertThatThrownBy(() -> edited(text, Objects.requireNonNullElse(replacement, "")))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("cell.json")
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @CsvSource({"blended_electrode, blended", "user-defined_hysteresis, hysteresis"})
    void theStandardsOwnExamplesOfWhatIsNotModelledAreRefused(String name, String word) {
        Path file = Needs.shared("data/cells/nmc_pouch_cell_BPX_" + name + ".json");
        assertThatThrownBy(() -> BpxFile.read(file)).hasMessageMatching(".*\\.json: .*" + word + ".*not modelled.*");
    }

    @Test
    void everyVersionIsReadAndStateGivesTheConcentration() {
        for (String version : List.of("0.1", "\"0.4.0\"", "1", "1.0", "\"1.1.0\"")) {
            BpxFile file = edited("\"1.0.0\"", version, "m-3]\": 1000", "m-3]\": 1200");
            assertThat(file.parameters().pores().orElseThrow().molPerM3()).isEqualTo(1200);
            assertThat(file.warnings()).isEmpty();
        }
    }

    @Test
    void statesThatChangeNothingAreRead() {
        BpxFile file = edited(
                "\"State\": {",
                "\"State\": { \"Degradation\": {\"LLI\": 0, \"LAM: Negative electrode\": {\"Primary\": 0.0}},",
                "m-3]\": 1000",
                "m-3]\": 1000, \"Initial hysteresis state: Negative electrode\": 1,"
                        + " \"Initial hysteresis state: Positive electrode\": 0");
        assertThat(file.warnings()).isEmpty();
        assertThat(file.parameters().capacityAh())
                .isEqualTo(BpxFile.builtIn().parameters().capacityAh());
    }

    @Test
    void anActivationEnergyInKilojoulesIsDoubted() {
        assertThat(edited("35000", "35").warnings())
                .singleElement()
                .asString()
                .contains("Negative electrode > Reaction rate constant activation", "kJ/mol, write 35000");
    }

    @Test
    void aTableIsSortedJoinedAndHeld() {
        DoubleUnaryOperator table = edited("3.3e-14", "{\"x\": [0.8, 0.2, 0.4], \"y\": [1e-14, 2e-14, 4e-14]}")
                .parameters()
                .negative()
                .diffusivity();
        assertThat(DoubleStream.of(0, 0.2, 0.3, 0.6, 1)
                        .map(x -> 1e14 * table.applyAsDouble(x))
                        .toArray())
                .containsExactly(new double[] {2, 2, 3, 2.5, 1}, within(1e-9));
    }

    @Test
    void whatIsLeftAsideIsSaid() {
        assertThat(edited(
                                "\"Separator\": {",
                                        "\"User-defined\": {\"Swelling\": 1}, \"Separator\": { \"Colour\": 3,",
                                "\"State\": {",
                                        "\"State\": { \"Thermal environment\": {\"Ambient temperature [K]\": 310},",
                                "0.85294", "0.95")
                        .warnings())
                .hasSize(4)
                .anyMatch(line -> line.contains("Swelling is not modelled"))
                .anyMatch(line -> line.contains("Colour is not a field"))
                .anyMatch(line -> line.contains("Ambient temperature [K] is not used"))
                .anyMatch(line -> line.contains("the negative electrode holds"));
    }

    @Test
    void aDamagedFileIsRefusedOrRuns() {
        SplittableRandom random = new SplittableRandom(2);
        String whole = Lab.text()
                .replaceAll("\"(Title|Description|References)\": .*\"", "\"$1\": 0")
                .replaceAll("\n *", "");
        int ran = 0;
        for (int i = 0; i < Integer.getInteger("fuzz.tries", 150); i++) {
            String text = new String(
                    Mutations.mutate(whole.getBytes(StandardCharsets.UTF_8), random), StandardCharsets.UTF_8);
            try {
                Chemistry cell = new Chemistry(BpxFile.parse(text, "cell.json").parameters());
                Fidelity fidelity = cell.parameters.pores().isPresent()
                        ? List.of(Fidelity.values()).get(ran++ % 4)
                        : Fidelity.SPM;
                Storage storage = new LabCell(cell.assembly(fidelity), Heat.OFF, Drive.POWER, 0.5).storage();
                storage.step(-10, 2);
                assertThat(Lab.volts(storage)).as(text).isFinite();
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("cell.json");
            }
        }
        assertThat(ran).isPositive();
    }
}
