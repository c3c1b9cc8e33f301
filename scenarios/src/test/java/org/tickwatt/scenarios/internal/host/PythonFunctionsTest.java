package org.tickwatt.scenarios.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Plugins;

class PythonFunctionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"20000", "2e4", "\"20000\""})
    void anAgentPaysTheScenariosFadePriceHoweverItIsWritten(String price) {
        Draft draft = Draft.ofText(
                "batteries.a { count = 2, controller.fade-price = " + price + " }",
                Plugins.onClassPath(),
                false,
                UnaryOperator.identity());
        assertThat(PythonFunctions.fadePrice(draft, "a-2")).isEqualTo(20_000);
    }
}
