package org.tickwatt.market.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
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
    void sumsSideBySideGiveThePlainCorrelations() {
        SplittableRandom random = new SplittableRandom(1);
        for (int lag : new int[] {0, 1, 4, 20}) {
            double[] request = new double[360];
            double[] response = new double[360];
            for (int i = 0; i < 360; i++) {
                request[i] = Math.sin(i / 5.0) * 0.6 + random.nextDouble(-0.3, 0.3);
                response[i] = request[Math.max(0, i - lag)] + random.nextDouble(-0.2, 0.2);
            }
            double sum = 0;
            for (int start = 0; start <= 330; start++) {
                double best = 0;
                for (int shift = 0; shift <= 30 && start + shift <= 330; shift++) {
                    double correlation = pearson(
                            Arrays.copyOfRange(request, start, start + 30),
                            Arrays.copyOfRange(response, start + shift, start + shift + 30));
                    best = Math.max(best, Math.max(0, correlation) + 1 - shift / 30.0);
                }
                sum += best;
            }
            Scorer.Parts parts = Scorer.standard(false, 0).parts(new Scorer.Samples(request, response));
            assertThat(parts.correlation() + parts.delay()).isCloseTo(sum / 331, within(1e-12));
        }
    }

    /** Of two windows, by the textbook's formula. */
    private static double pearson(double[] x, double[] y) {
        double meanX = Arrays.stream(x).average().orElseThrow();
        double meanY = Arrays.stream(y).average().orElseThrow();
        double xy = 0;
        double xx = 0;
        double yy = 0;
        for (int i = 0; i < x.length; i++) {
            xy += (x[i] - meanX) * (y[i] - meanY);
            xx += (x[i] - meanX) * (x[i] - meanX);
            yy += (y[i] - meanY) * (y[i] - meanY);
        }
        return xy / Math.sqrt(xx * yy);
    }

    @Test
    void anEmptyRequestHasNoScore() {
        assertThat(Scorer.standard(false, 5).score(new SignalTrace(1800, 2, k -> 0), new double[1800]))
                .isEmpty();
    }
}
