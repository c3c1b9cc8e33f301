package org.tickwatt.controllers.internal.math.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tickwatt.controllers.internal.math.Progress;

class SearchTest {
    private static final int PAIRS = 6;

    /** Dense random rows, which zero satisfies. With a choice, each of its bits closes one side of a pair. */
    private static Program program(int seed, int choice) {
        Random random = new Random(seed);
        Program program = new Program();
        for (int j = 0; j < 2 * PAIRS; j++) {
            boolean closed = choice >= 0 && (choice >> (j / 2) & 1) == j % 2;
            program.charge(new Sum().plus(-random.nextDouble(), program.variable(0, closed ? 0 : 1)));
        }
        for (int pair = 0; pair < PAIRS && choice < 0; pair++) {
            program.either(2 * pair, 2 * pair + 1);
        }
        for (int row = 0; row < 8; row++) {
            Sum sum = new Sum();
            for (int j = 0; j < 2 * PAIRS; j++) {
                sum.plus(random.nextInt(-2, 4), j);
            }
            program.between(row == 0 ? 0 : -1, sum, row == 0 ? 0 : 5);
        }
        return program;
    }

    private static Search.Found found(Program program, Basis start, int maxSolves) {
        return (Search.Found) Search.minimise(program, start, 0, maxSolves, Progress.none());
    }

    @Test
    void itFindsTheBestOfEveryChoiceOfSidesFromAnyStart() {
        BitSet all = new BitSet();
        all.set(0, 2 * PAIRS);
        for (int seed = 0; seed < 20; seed++) {
            double least = 0;
            for (int choice = 0; choice < 1 << PAIRS; choice++) {
                Program linear = program(seed, choice);
                least = Math.min(least, linear.cost(found(linear, Basis.COLD, 1).values()));
            }
            Program program = program(seed, -1);
            Search.Found found = found(program, seed % 2 == 0 ? Basis.COLD : new Basis(all, all), 10_000);
            assertThat(found.proven()).isTrue();
            assertThat(program.cost(found.values())).isCloseTo(least, within(1e-6));
        }
    }

    @Test
    void aSearchThatIsCutShortSaysSoAndStillKeepsThePairs() {
        Search.Found found = found(program(0, -1), Basis.COLD, 1);
        assertThat(found.proven()).isFalse();
        for (int pair = 0; pair < PAIRS; pair++) {
            assertThat(found.values()[2 * pair] * found.values()[2 * pair + 1]).isZero();
        }
    }

    @Test
    void aProgramThatNeedsBothSidesIsInfeasible() {
        Program program = new Program();
        int first = program.variable(0, 1);
        int second = program.variable(0, 1);
        program.either(first, second);
        program.between(1.5, new Sum().plus(1, first).plus(1, second), 2);
        assertThat(Search.minimise(program, Basis.COLD, 0, 100, Progress.none()))
                .isEqualTo(Search.Failed.INFEASIBLE);
    }
}
