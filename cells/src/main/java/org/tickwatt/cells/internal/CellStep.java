package org.tickwatt.cells.internal;

/**
 * One implicit step of the cell model, with its derivatives: the equations that the plant and all planners share.
 *
 * <p>The only unknown is q, the current density into the negative particles. Butler-Volmer inverts in closed form, and
 * the film drop cancels out of the side reaction, so the side current, the cell's current, its voltage and its power
 * are explicit in q. A name such as {@code powerQ} is the derivative by q; X is the state of charge and F the fade at
 * the step's start. Powers are in MW of the whole battery. The fields are outputs, and hold until the next call.
 */
public final class CellStep {
    public static final double MIDPOINT = 0.5;
    public static final double BACKWARD_EULER = 1;

    private static final int MAX_ITERATIONS = 40;
    /** Of the one-hour current. The last correction is applied linearly, so the error left is about its square. */
    private static final double TOLERANCE = 1e-3;

    public double q;
    public double side;
    public double sideQ;
    public double sideX;
    public double volts;
    public double voltsQ;
    public double voltsX;
    public double voltsF;
    public double power;
    public double powerQ;
    public double powerX;
    public double powerF;
    /** The surface stoichiometries. */
    public double negative;

    public double positive;

    /** Set by {@link #curvature}. */
    public double sideQq;

    public double sideQx;
    public double sideXx;
    public double powerQq;
    public double powerQx;
    public double powerXx;

    /** The step adds socPerQ·q to the state of charge, and fadePerSide·side to the fade. */
    public double socPerQ;

    public double fadePerSide;
    public double negativePerQ;
    /** With the side current's small share left out. */
    public double positivePerQ;

    public final double positivePerSoc;
    public final double positivePerFade;

    private final Cell cell;
    final Curves negativeCurves;
    final Curves positiveCurves;
    private final double implicitness;
    final double area;
    final double thermalVolts;
    final double perThermalVolt;
    final double mwPerWatt;
    final double freshOhms;
    final double ohmsPerFade;
    private final double tolerance;
    private final double negativeFillRate;
    private final double negativeOffset;
    private final double positiveFillRate;
    private final double positiveOffset;
    private final double fadeRate;

    private double seconds = Double.NaN;
    private double positivePerAmp;
    double ohmsPerSide;
    private double amps;
    private double lastSoc;
    /** Zero unless the last solve succeeded. */
    private double qPerMw;

    /** @param implicitness where in the step the equations hold: {@link #MIDPOINT} or {@link #BACKWARD_EULER} */
    public CellStep(PaperModel battery, double implicitness, double seconds) {
        cell = battery.cell();
        negativeCurves = battery.tables().negative;
        positiveCurves = battery.tables().positive;
        this.implicitness = implicitness;
        area = cell.negative().surfaceM2();
        thermalVolts = cell.thermalVolts();
        perThermalVolt = 1 / thermalVolts;
        mwPerWatt = 1 / battery.wattsPerMw();
        freshOhms = cell.filmOhms(cell.filmM(0));
        ohmsPerFade = cell.filmOhms(cell.filmM(1)) - freshOhms;
        positivePerSoc = cell.positiveStoichiometry(1, 0) - 1;
        positivePerFade = cell.positiveStoichiometry(0, 1) - 1;
        tolerance = TOLERANCE * cell.capacityAh() / area;
        negativeFillRate = cell.negative().fillRate();
        negativeOffset = cell.negative().surfaceOffset();
        positiveFillRate = cell.positive().fillRate() / cell.positive().surfaceM2();
        positiveOffset = cell.positive().surfaceOffset() / cell.positive().surfaceM2();
        fadeRate = cell.fadeRate();
        setSeconds(seconds);
    }

    /** Zero gives the algebraic solution at the given state. */
    void setSeconds(double length) {
        if (length != seconds) {
            seconds = length;
            socPerQ = length * negativeFillRate;
            fadePerSide = length * fadeRate;
            negativePerQ = implicitness * socPerQ + negativeOffset;
            positivePerAmp = -(implicitness * length * positiveFillRate + positiveOffset);
            positivePerQ = positivePerAmp * area;
            ohmsPerSide = implicitness * fadePerSide * ohmsPerFade;
        }
    }

    /** One over {@link #powerQ}, after a solve. */
    public double qPerMw() {
        return qPerMw;
    }

    /** The same for a lossless cell at its rated voltage. */
    public double ratedQPerMw() {
        return 1 / (mwPerWatt * area * cell.ratedVolts());
    }

    /** The q that moves the rated charge in an hour. */
    double oneHourQ() {
        return cell.capacityAh() / area;
    }

    /** Finds q for a power, starting from the last solution. False if no current within the tables gives it. */
    public boolean solve(double soc, double fade, double mw) {
        return solve(soc, fade, mw, qPerMw > 0 ? q + (mw - power - powerX * (soc - lastSoc)) * qPerMw : 0);
    }

    /** The same from a guess of q. */
    public boolean solve(double soc, double fade, double mw, double guess) {
        double trial = guess;
        double safe = 0;
        lastSoc = soc;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            if (!evaluate(soc, fade, trial) || powerQ <= 0) {
                trial = 0.5 * (trial + safe);
                continue;
            }
            qPerMw = 1 / powerQ;
            double change = (mw - power) * qPerMw;
            if (Math.abs(change) < tolerance) {
                q += change;
                side += sideQ * change;
                volts += voltsQ * change;
                negative += negativePerQ * change;
                positive += positivePerQ * change;
                power = mw;
                return true;
            }
            safe = trial;
            trial += change;
        }
        qPerMw = 0;
        return false;
    }

    /** Sets the outputs for a given q. False if a surface lies outside the tables. */
    public boolean evaluate(double soc, double fade, double density) {
        double xn = soc + negativePerQ * density;
        if (!Curves.covers(xn)) {
            return false;
        }
        double gn = negativeCurves.value(Curves.RESISTANCE, xn);
        double zn = density * gn;
        double rn = Math.sqrt(1 + zn * zn);
        double wn = zn + rn;
        double s = Math.abs(negativeCurves.value(Curves.SIDE_REACTION, xn)) * (wn * wn);
        double current = area * (density + s);

        // The positive electrode need not wait for the negative: the side current is added to it to first order,
        // and the derivatives take that order's coefficient as constant.
        double mainAmps = area * density;
        double xp = 1 + positivePerSoc * soc + positivePerFade * fade + positivePerQ * density;
        if (!Curves.covers(xp)) {
            return false;
        }
        double gp = positiveCurves.value(Curves.RESISTANCE, xp);
        double zp = mainAmps * gp;
        double rp = Math.sqrt(1 + zp * zp);
        double ohms = freshOhms + ohmsPerFade * fade + ohmsPerSide * s;

        // How far the negative electrode's potential falls, and the positive one's rises, with each variable.
        double kn = 2 * thermalVolts / rn;
        double fallX =
                kn * density * negativeCurves.slope(Curves.RESISTANCE, xn) - negativeCurves.slope(Curves.VOLTS, xn);
        double fallQ = kn * gn + fallX * negativePerQ;
        double kp = 2 * thermalVolts / rp;
        double riseY =
                kp * mainAmps * positiveCurves.slope(Curves.RESISTANCE, xp) + positiveCurves.slope(Curves.VOLTS, xp);
        double riseI = kp * gp + riseY * positivePerAmp;
        double voltsI = riseI + ohms;

        q = density;
        amps = current;
        negative = xn;
        positive = xp;
        side = s;
        sideQ = s * fallQ * perThermalVolt;
        sideX = s * fallX * perThermalVolt;
        double ampsQ = area * (1 + sideQ);
        double ampsX = area * sideX;
        voltsQ = voltsI * ampsQ + fallQ + current * ohmsPerSide * sideQ;
        voltsX = voltsI * ampsX + fallX + current * ohmsPerSide * sideX + riseY * positivePerSoc;
        voltsF = riseY * positivePerFade + current * ohmsPerFade;
        // One logarithm serves both overpotentials.
        volts = positiveCurves.value(Curves.VOLTS, xp)
                - negativeCurves.value(Curves.VOLTS, xn)
                + ohms * current
                + riseI * area * s
                + 2 * thermalVolts * Logarithm.of(wn * (zp + rp));
        power = mwPerWatt * current * volts;
        powerQ = mwPerWatt * (ampsQ * volts + current * voltsQ);
        powerX = mwPerWatt * (ampsX * volts + current * voltsX);
        powerF = mwPerWatt * current * voltsF;
        return true;
    }

    /** Second derivatives at the last point. They leave out the side current's effect on the voltage. */
    public void curvature() {
        double xn = Math.min(Curves.MAX, Math.max(Curves.MIN, negative));
        double xp = Math.min(Curves.MAX, Math.max(Curves.MIN, positive));
        Bend n = bend(negativeCurves, xn, q, -1);
        double fallXx = n.byStoichiometry;
        double fallQx = n.mixed + negativePerQ * fallXx;
        double fallQq = n.byCurrent + negativePerQ * (n.mixed + fallQx);
        double perSide = side > 0 ? 1 / side : 0;
        sideQq = sideQ * sideQ * perSide + side * fallQq * perThermalVolt;
        sideQx = sideQ * sideX * perSide + side * fallQx * perThermalVolt;
        sideXx = sideX * sideX * perSide + side * fallXx * perThermalVolt;

        Bend p = bend(positiveCurves, xp, amps, 1);
        double riseIy = p.mixed + positivePerAmp * p.byStoichiometry;
        double riseIi = p.byCurrent + positivePerAmp * (p.mixed + riseIy);
        powerQq = mwPerWatt * (area * (2 * voltsQ + sideQq * volts) + amps * (fallQq + area * area * riseIi));
        powerQx = mwPerWatt * (area * (voltsX + sideQx * volts) + amps * (fallQx + area * positivePerSoc * riseIy));
        powerXx = mwPerWatt
                * (area * sideXx * volts + amps * (fallXx + positivePerSoc * positivePerSoc * p.byStoichiometry));
    }

    /** The second derivatives of sign·U(x) + (2RT/F)·asinh(current·g(x)). */
    private record Bend(double byCurrent, double mixed, double byStoichiometry) {}

    private Bend bend(Curves curves, double x, double current, int sign) {
        double g = curves.value(Curves.RESISTANCE, x);
        double slope = curves.slope(Curves.RESISTANCE, x);
        double z = current * g;
        double inverseSquare = 1 / (1 + z * z);
        double first = 2 * thermalVolts * Math.sqrt(inverseSquare);
        double second = -first * z * inverseSquare;
        return new Bend(
                second * g * g,
                first * slope + second * g * current * slope,
                sign * curves.curvature(Curves.VOLTS, x)
                        + first * current * curves.curvature(Curves.RESISTANCE, x)
                        + second * current * current * slope * slope);
    }
}
