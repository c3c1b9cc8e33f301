package org.tickwatt.cells.internal.bpx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.settings.InputException;
import org.tickwatt.testing.Mutations;

class ExpressionTest {
    private static final int TRIES = Integer.getInteger("fuzz.tries", 2000);

    private static double value(String text, double x) {
        return Expression.parse(text, InputException::new).applyAsDouble(x);
    }

    @ParameterizedTest
    @CsvSource({
        "-x**2, -9",
        "2**3**2, 512",
        "x**-2 * 9, 1",
        "2**-x**0, 0.5",
        "1 - 2 - x, -4",
        "12 / 2 / x, 2",
        "2 * -x, -6",
        "--+x, 3",
        "(1 + x) * .5e1, 20",
        "1. + 1E-1, 1.1",
        "exp(0)+tanh (0)+cosh(x - 3), 2",
        "-2**2 * x, -12"
    })
    void precedenceIsPythons(String text, double expected) {
        assertThat(value(text, 3)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x ^ 2 | character 3; expected ** for a power",
                "log(x) | the only names",
                "np.exp(x) | the only names",
                "2x | character 2",
                "(x | a closing bracket",
                "exp x | an opening bracket",
                "x * | ends at character 4",
                "x *** 2 | character 5",
                "x * * 2 | character 5",
                "1,5 | character 2",
                "'' | ends at character 1"
            })
    void mistakesAreLocated(String text, String complaint) {
        assertThatThrownBy(() -> value(text, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void sizeAndDepthAreBounded() {
        assertThat(value("x" + "+x".repeat(4999), 1)).isEqualTo(5000);
        assertThatThrownBy(() -> value("x" + "+x".repeat(5000), 1)).hasMessageContaining("longer than");
        for (String opening : List.of("(", "-", "exp(", "2**")) {
            assertThatThrownBy(() -> value(opening.repeat(2000) + "x", 1)).hasMessageContaining("nested deeper");
        }
    }

    /** A text with no more brackets than its precedence needs, and the value that it was built to have at x = 0.7. */
    private record Term(String text, double value, int binding) {
        String atLeast(int needed) {
            return binding >= needed ? text : "(" + text + ")";
        }
    }

    private static Term term(SplittableRandom random, int depth) {
        if (depth == 0) {
            double number = random.nextInt(1, 40) / 8.0;
            return random.nextBoolean() ? new Term("x", 0.7, 4) : new Term(String.valueOf(number), number, 4);
        }
        Term a = term(random, random.nextInt(depth));
        Term b = term(random, depth - 1);
        return switch (random.nextInt(7)) {
            case 0 -> new Term(a.atLeast(0) + " + " + b.atLeast(1), a.value + b.value, 0);
            case 1 -> new Term(a.atLeast(0) + "-" + b.atLeast(1), a.value - b.value, 0);
            case 2 -> new Term(a.atLeast(1) + "*" + b.atLeast(2), a.value * b.value, 1);
            case 3 -> new Term(a.atLeast(1) + " / " + b.atLeast(2), a.value / b.value, 1);
            case 4 -> new Term("-" + b.atLeast(2), -b.value, 2);
            case 5 -> new Term(a.atLeast(4) + "**" + b.atLeast(2), StrictMath.pow(a.value, b.value), 3);
            default -> new Term("tanh(" + b.text + ")", StrictMath.tanh(b.value), 4);
        };
    }

    @Test
    void randomExpressionsHaveTheirValuesAndDamagedOnesAValueOrAnError() {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < TRIES; i++) {
            Term term = term(random, 5);
            assertThat(Double.valueOf(value(term.text, 0.7))).as(term.text).isEqualTo(Double.valueOf(term.value));
            byte[] damaged = Mutations.mutate(term.text.getBytes(StandardCharsets.UTF_8), random);
            try {
                value(new String(damaged, StandardCharsets.UTF_8), 0.7);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("at character");
                refused++;
            }
        }
        assertThat(refused).isBetween(TRIES / 2, TRIES - 1);
    }
}
