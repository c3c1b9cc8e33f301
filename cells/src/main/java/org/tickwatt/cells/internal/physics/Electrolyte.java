package org.tickwatt.cells.internal.physics;

/** The electrolyte as a uniform reaction sees it. Currents are in A/m² of plate, and positive to charge. */
abstract sealed class Electrolyte permits Electrolyte.Absent, Slices, SaltLag {
    /** What the voltage depends on, with u the concentration as a share of the initial one. */
    static final class Effect {
        /** The mean of ln u in the positive electrode, less that in the negative. */
        double logRatio;
        /** At the reference temperature. */
        double ohms;
        /** Each electrode's mean of 1/√u, which slows its reaction. */
        double negativeDrag = 1;

        double positiveDrag = 1;
        /** Half the variance of that, over its mean's square. */
        double negativeSpread;

        double positiveSpread;
        /** The least u anywhere. */
        double leanest = 1;

        void between(Effect a, Effect b, double share) {
            logRatio = a.logRatio + share * (b.logRatio - a.logRatio);
            ohms = a.ohms + share * (b.ohms - a.ohms);
            negativeDrag = a.negativeDrag + share * (b.negativeDrag - a.negativeDrag);
            positiveDrag = a.positiveDrag + share * (b.positiveDrag - a.positiveDrag);
            negativeSpread = a.negativeSpread + share * (b.negativeSpread - a.negativeSpread);
            positiveSpread = a.positiveSpread + share * (b.positiveSpread - a.positiveSpread);
        }

        void set(Effect other) {
            logRatio = other.logRatio;
            ohms = other.ohms;
            negativeDrag = other.negativeDrag;
            positiveDrag = other.positiveDrag;
            negativeSpread = other.negativeSpread;
            positiveSpread = other.positiveSpread;
            leanest = other.leanest;
        }
    }

    final Effect now = new Effect();
    /** Over the step last attempted, and at its end. */
    final Effect mean = new Effect();

    final Effect end = new Effect();

    /** {@code speed} is the diffusivity's Arrhenius factor. */
    abstract void attempt(double amps, double seconds, double speed);

    abstract void commit();

    /** The mean of u, which no step may change. */
    double amount() {
        return 1;
    }

    abstract Electrolyte copy();

    /** The single-particle model's: always uniform, and without resistance. */
    static final class Absent extends Electrolyte {
        @Override
        void attempt(double amps, double seconds, double speed) {}

        @Override
        void commit() {}

        @Override
        Electrolyte copy() {
            return new Absent();
        }
    }
}
