package org.tickwatt.market.internal;

import java.util.Arrays;

/** A resource's historic score, and whether it is barred. */
final class Standing {
    private final PayRule rule;
    /** The oldest first. */
    private double[] scores = {};

    private double historicScore = 1;
    private boolean barred;

    private int testsPassed;
    private long testMicros;
    private double testScoreMicros;

    Standing(PayRule rule) {
        this.rule = rule;
    }

    double historicScore() {
        return historicScore;
    }

    boolean isBarred() {
        return barred;
    }

    void remember(double score) {
        int kept = Math.min(scores.length, rule.historySize() - 1);
        scores = Arrays.copyOfRange(scores, scores.length - kept, scores.length + 1);
        // Rounding noise in a perfect score must not break a tie in the auction.
        scores[kept] = Math.rint(score * 1e9) / 1e9;
        double sum = 0;
        for (double past : scores) {
            sum += past;
        }
        historicScore = Math.max(0, sum / scores.length);
        barred |= rule.paysForPerformance()
                && scores.length == rule.historySize()
                && historicScore < rule.minHistoricScore();
    }

    /** Counts an interval of an unpaid test. Enough passes in a row lift the bar, and clear the history. */
    void test(double score, long micros) {
        if (!barred) {
            return;
        }
        PayRule.Requalification needed = rule.requalification().orElseThrow();
        testMicros += micros;
        testScoreMicros += score * (double) micros;
        if (testMicros >= needed.lengthMicros()) {
            testsPassed = testScoreMicros / (double) testMicros >= needed.minScore() ? testsPassed + 1 : 0;
            testMicros = 0;
            testScoreMicros = 0;
        }
        if (testsPassed == needed.tests()) {
            barred = false;
            testsPassed = 0;
            scores = new double[0];
            historicScore = 1;
        }
    }
}
