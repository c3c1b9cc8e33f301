package org.tickwatt.market.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.testing.Csv;
import org.tickwatt.testing.Needs;

class ScorerTest {
    @Test
    void matchesTheWorkedCases() {
        double[] regd = Arrays.stream(Csv.numbers(Needs.shared("data/regd-119h.csv"), 1))
                .map(value -> Math.max(-1, Math.min(1, value)))
                .toArray();
        var rows = Csv.read(Needs.shared("reference/score.csv"));
        assertThat(rows).hasSize(9);
        for (Csv.Row row : rows) {
            int first = 1800 * row.integer("signal_hour");
            SignalTrace request = new SignalTrace(1800, 2, k -> regd[first + k]);
            double[] response = IntStream.range(0, 1800)
                    .mapToDouble(k -> row.number("gain") * regd[first + k - row.integer("delay_s") / 2])
                    .toArray();
            Scorer scorer = Scorer.standard(false, row.integer("allowance_s") / 2);
            Scorer.Parts parts = scorer.parts(scorer.sample(request, response));
            assertThat(new double[] {
                        parts.correlation(),
                        parts.delay(),
                        parts.precision(),
                        scorer.score(request, response).orElseThrow(),
                        Scorer.standard(true, scorer.allowanceSteps())
                                .score(request, response)
                                .orElseThrow()
                    })
                    .as("%s", row)
                    .containsExactly(
                            row.cells().stream()
                                    .skip(4)
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(0.002));
        }
    }

    @Test
    void anEmptyRequestHasNoScore() {
        assertThat(Scorer.standard(false, 5).score(new SignalTrace(1800, 2, k -> 0), new double[1800]))
                .isEmpty();
    }
}
