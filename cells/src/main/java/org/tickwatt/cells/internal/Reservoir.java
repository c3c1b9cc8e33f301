package org.tickwatt.cells.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Holds its rated energy between soc 0 and 1, and loses nothing. */
public record Reservoir(double mwhPerSoc) implements StorageModel {
    public static final String NAME = "reservoir";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        return new Curtailing(new Balance(3600 * mwhPerSoc, start.soc(), start.fade()), levels);
    }

    private static final class Balance implements Dynamics {
        private final double mwSecondsPerSoc;
        private final double fade;
        private double soc;
        private double attempted;

        Balance(double mwSecondsPerSoc, double soc, double fade) {
            this.mwSecondsPerSoc = mwSecondsPerSoc;
            this.soc = soc;
            this.fade = fade;
        }

        @Override
        public boolean attempt(double chargeMw, double seconds) {
            attempted = soc + chargeMw * seconds / mwSecondsPerSoc;
            return true;
        }

        @Override
        public double attemptedSoc() {
            return attempted;
        }

        @Override
        public double attemptedFade() {
            return fade;
        }

        @Override
        public @Nullable Bound breach(double chargeMw) {
            return null;
        }

        @Override
        public OptionalDouble powerTo(double endSoc, double seconds) {
            return OptionalDouble.of((endSoc - soc) * mwSecondsPerSoc / seconds);
        }

        @Override
        public double socSlack() {
            return 1e-9;
        }

        @Override
        public void commit() {
            soc = attempted;
        }

        @Override
        public Condition condition() {
            return new Condition(soc, fade);
        }

        @Override
        public Dynamics copy() {
            return new Balance(mwSecondsPerSoc, soc, fade);
        }
    }
}
