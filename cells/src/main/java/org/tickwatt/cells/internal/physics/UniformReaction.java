package org.tickwatt.cells.internal.physics;

import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Logarithm;

/**
 * One particle for each electrode: SPM, SPMe and the reduced model, which differ in their parts. The current is
 * constant through a step, and gives the power at the step's mean state, which is of second order in time.
 */
final class UniformReaction extends Reaction {
    private static final int MAX_ITERATIONS = 60;
    /** Of the one-hour current. The last correction is applied linearly, so the error left is about its square. */
    private static final double TOLERANCE = 2e-3;
    /** Of the current, for the guess that drives the electrolyte. */
    private static final double GUESS_TOLERANCE = 0.08;

    private static final int MAX_GUESSES = 4;

    private final Electrolyte electrolyte;
    private final double solidOhms;
    private final double hourAmps;

    private double volts;
    private double voltsSlope;
    private double openVolts;
    private double openSlope;
    private double entropicVolts;
    private double negativeVolts;
    private double negativeKinetics;
    private double meanNegativeVolts;
    private double meanNegativeKinetics;
    private double attemptedOhms;
    private double meanVolts;

    UniformReaction(
            Chemistry chemistry, Particles negative, Particles positive, Electrolyte electrolyte, double solidOhms) {
        super(chemistry, negative, positive);
        this.electrolyte = electrolyte;
        this.solidOhms = solidOhms;
        hourAmps = chemistry.hourAmps();
    }

    @Override
    boolean attempt(Drive drive, double demand, Ambience ambience) {
        if (drive == Drive.CURRENT || demand == 0) {
            amps = demand;
            electrolyte.attempt(demand, ambience.seconds, ambience.saltSpeed);
            evaluateMean(demand, ambience);
        } else if (!solve(demand, ambience)) {
            return false;
        }
        heatWatts = amps * (volts - openVolts + entropicVolts);
        stiffness = 1 + amps * voltsSlope / volts;
        attemptedOhms = voltsSlope;
        meanVolts = volts;
        meanNegativeVolts = negativeVolts;
        meanNegativeKinetics = negativeKinetics;
        evaluate(
                amps,
                negative.freeEnd[0],
                negative.gainEnd[0],
                positive.freeEnd[0],
                positive.gainEnd[0],
                electrolyte.end,
                ambience);
        endVolts = volts;
        double xn = negative.freeEnd[0] + negative.gainEnd[0] * chemistry.negative.fillRate * amps;
        double xp = positive.freeEnd[0] - positive.gainEnd[0] * chemistry.positive.fillRate * amps;
        setRoom(xn, xn, xp, xp);
        leanest = electrolyte.end.leanest;
        return true;
    }

    /**
     * The electrolyte moves the voltage so little in a step that the first guess of the current may drive it. Only a guess
     * that proves far off is replaced.
     */
    private boolean solve(double watts, Ambience ambience) {
        double square = lastVolts * lastVolts;
        double guess = 2 * watts / (lastVolts + Math.sqrt(Math.max(0.25 * square, square + 4 * lastOhms * watts)));
        for (int round = 1; ; round++) {
            electrolyte.attempt(guess, ambience.seconds, ambience.saltSpeed);
            if (!findCurrent(watts, guess, ambience)) {
                return false;
            }
            if (Math.abs(amps - guess) < GUESS_TOLERANCE * Math.abs(amps) || round == MAX_GUESSES) {
                return true;
            }
            guess = amps;
        }
    }

    /** Newton's method, kept within what is known of the root. */
    private boolean findCurrent(double watts, double guess, Ambience ambience) {
        double current = guess;
        double sign = Math.signum(watts);
        double under = 0;
        double over = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            evaluateMean(current, ambience);
            double slope = volts + current * voltsSlope;
            double change = (watts - current * volts) / slope;
            boolean rising = slope > 0 && volts > 0;
            if (rising && Math.abs(change) < TOLERANCE * hourAmps) {
                amps = current + change;
                volts += voltsSlope * change;
                openVolts += openSlope * change;
                return true;
            }
            if (rising && change * sign > 0) {
                under = current * sign;
            } else {
                over = current * sign;
            }
            if (over - under < 0.1 * TOLERANCE * hourAmps) {
                return false;
            }
            double next = (current + change) * sign;
            current = sign * (rising && next > under && next < over ? next : 0.5 * (under + over));
        }
        return false;
    }

    private void evaluateMean(double current, Ambience ambience) {
        evaluate(
                current,
                negative.freeMean[0],
                negative.gainMean[0],
                positive.freeMean[0],
                positive.gainMean[0],
                electrolyte.mean,
                ambience);
    }

    /** Sets the voltage, its parts and its slope, for surfaces that are linear in their particles' rates. */
    private void evaluate(
            double current,
            double negativeFree,
            double negativeGain,
            double positiveFree,
            double positiveGain,
            Electrolyte.Effect salt,
            Ambience ambience) {
        double xnSlope = negativeGain * chemistry.negative.fillRate;
        double xpSlope = -positiveGain * chemistry.positive.fillRate;
        double xn = negativeFree + xnSlope * current;
        double xp = positiveFree + xpSlope * current;
        Material.Potential un = chemistry.negative.potential(xn, ambience.warmer);
        Material.Potential up = chemistry.positive.potential(xp, ambience.warmer);

        // Each overpotential is asinh(z) with z = a/√room, which is ln((a + √(a² + room))/√room).
        double size = Math.abs(current);
        double gn = ambience.negativeSlowness * salt.negativeDrag;
        double gp = ambience.positiveSlowness * salt.positiveDrag;
        double an = size * gn;
        double ap = size * gp;
        double roomN = Material.room(xn);
        double roomP = Material.room(xp);
        double rootN = Math.sqrt(an * an + roomN);
        double rootP = Math.sqrt(ap * ap + roomP);
        double perRooms = 1 / (roomN * roomP);
        double both = (an + rootN) * (ap + rootP);
        double perRoots = 1 / (rootN * rootP);
        double perN = perRoots * rootP;
        double perP = perRoots * rootN;
        // The mean of asinh over an uneven electrolyte, to second order.
        double tn = an * perN;
        double tp = ap * perP;
        double kinetics = 0.5 * Logarithm.of(both * both * perRooms)
                - (salt.negativeSpread * tn * tn * tn + salt.positiveSpread * tp * tp * tp);
        double half = 0.5 * current * perRooms;
        double kineticSlope = gn * perN * (1 - half * roomP * Material.roomSlope(xn) * xnSlope)
                + gp * perP * (1 - half * roomN * Material.roomSlope(xp) * xpSlope);
        double series = salt.ohms * ambience.resistive + solidOhms + ambience.filmOhms;

        openVolts = up.volts() - un.volts();
        openSlope = up.slope() * xpSlope - un.slope() * xnSlope;
        entropicVolts = ambience.kelvin * (up.perKelvin() - un.perKelvin());
        volts = openVolts
                + current * series
                + ambience.saltVolts * salt.logRatio
                + Math.copySign(ambience.kineticVolts, current) * kinetics;
        voltsSlope = openSlope + series + ambience.kineticVolts * kineticSlope;
        negativeVolts = un.volts();
        negativeKinetics = Math.copySign(tn, current);
    }

    @Override
    void commit() {
        negative.commit(0, amps * chemistry.negative.fillRate);
        positive.commit(0, -amps * chemistry.positive.fillRate);
        electrolyte.commit();
        lastOhms = chemistry.plausibleOhms(attemptedOhms);
        lastVolts = chemistry.plausibleVolts(meanVolts - lastOhms * amps);
    }

    /** With t = z/√(1 + z²), exp(2·asinh z) is (1 + t)/(1 − t). */
    @Override
    double reducing(double volts, Ambience ambience) {
        return StrictMath.exp(2 * (volts - meanNegativeVolts) / ambience.kineticVolts)
                * (1 + meanNegativeKinetics)
                / Math.max(1e-12, 1 - meanNegativeKinetics);
    }

    @Override
    Inventory inventory() {
        return new Inventory(negative.mean(0), positive.mean(0), electrolyte.amount());
    }

    @Override
    Reaction copy() {
        UniformReaction copy =
                new UniformReaction(chemistry, negative.copy(), positive.copy(), electrolyte.copy(), solidOhms);
        copy.lastVolts = lastVolts;
        copy.lastOhms = lastOhms;
        return copy;
    }
}
