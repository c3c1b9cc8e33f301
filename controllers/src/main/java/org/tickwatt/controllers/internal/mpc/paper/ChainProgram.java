package org.tickwatt.controllers.internal.mpc.paper;

import static org.tickwatt.controllers.internal.mpc.paper.SparseNewton.FIXED;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.tickwatt.market.SignalTrace;

/**
 * The quadratic program that the hours' shots make.
 *
 * <p>Each hour has three variables: its band, its purchase, and the level at its end. The net purchase follows from
 * the levels, so there are no equations, and each row touches one hour and the level before it.
 */
final class ChainProgram implements SparseNewton.Description {
    /** Keeps free energy from being bought and shed without end. */
    private static final double LEAST_ENERGY_USD = 1e-4;

    private static final double LEAST_CURVATURE = 1e-4;
    /** Limits are in levels or volts; this makes their slacks about as large as those in MW. */
    private static final double LIMIT_WEIGHT = 5;

    /** A function of an hour's variables, and of the fade at its start. */
    private record Row(double constant, double start, double band, double purchase, double end, double byFade) {
        double at(double startLevel, double bandMw, double purchaseMw, double endLevel) {
            return constant + start * startLevel + band * bandMw + purchase * purchaseMw + end * endLevel;
        }
    }

    private final HourlyProblem problem;
    private final List<Hour> hours = new ArrayList<>();
    private final double[] x;
    private final int[] firstColumns;

    /** The intervals' plans must hold the fade at the start of each hour. */
    ChainProgram(HourlyProblem problem, List<ShootingInterval> intervals) {
        this.problem = problem;
        int size = 0;
        int startIndex = FIXED;
        for (int h = 0; h < intervals.size(); h++) {
            int band = h == 0 && problem.fixedBandMw().isPresent() ? FIXED : size++;
            int purchase = size++;
            int end = h == intervals.size() - 1 && problem.terminal().isPoint() ? FIXED : size++;
            hours.add(new Hour(h, intervals.get(h), startIndex, band, purchase, end));
            startIndex = end;
        }
        x = new double[size];
        firstColumns = new int[size];
        for (int i = 0; i < size; i++) {
            firstColumns[i] = Math.max(0, i - 3);
        }
        hours.forEach(Hour::start);
    }

    /** Moves the intervals' plans and shadow prices to the optimum, if there is one. */
    boolean solve(ShootingMode mode) {
        InteriorPoint solver = new InteriorPoint(new SparseNewton(this, firstColumns), x);
        double scale = problem.moneyScale();
        double gap = mode == ShootingMode.ROUGH ? 1e-6 : 1e-9;
        if (!solver.solve(scale * hours.size(), gap * scale * hours.size())) {
            return false;
        }
        int row = solver.multipliers().length;
        double laterFadeUsd = 0;
        for (int h = hours.size() - 1; h >= 0; h--) {
            row -= hours.get(h).rows.size();
            laterFadeUsd = hours.get(h).adopt(solver.multipliers(), row, laterFadeUsd);
        }
        return true;
    }

    @Override
    public boolean describe(double[] multipliers, SparseNewton newton) {
        for (Hour hour : hours) {
            hour.describe(newton);
        }
        return true;
    }

    /** The fade is often concave in the level. Turning that curvature round keeps the steps short where it is strong. */
    private static void makeConvex(double[][] h) {
        double second = h[1][1] - h[1][0] * h[1][0] / h[0][0];
        double cross = h[2][1] - h[2][0] * h[1][0] / h[0][0];
        if (h[0][0] > 0 && second > 0 && h[2][2] - h[2][0] * h[2][0] / h[0][0] - cross * cross / second > 0) {
            return;
        }
        var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(h));
        for (int k = 0; k < 3; k++) {
            double lift = LEAST_CURVATURE - 1.2 * eigen.getEigenvalue(k);
            double[] direction = eigen.getEigenvector(k).toArray();
            for (int i = 0; i < 9 && eigen.getEigenvalue(k) <= 0; i++) {
                h[i / 3][i % 3] += lift * direction[i / 3] * direction[i % 3];
            }
        }
    }

    private static Affine free(int index, Affine move) {
        return index == FIXED ? new Affine(0, 0, 0, 0, 0) : move;
    }

    private final class Hour {
        private final ShootingInterval interval;
        private final LocalModel model;
        private final int startIndex;
        private final int bandIndex;
        private final int purchaseIndex;
        private final int endIndex;
        private final double energyUsd;
        private final List<Row> rows = new ArrayList<>();

        private final Row net;
        private final Row cost;
        private final double[][] hessian;
        private final double shotEndLevel;

        Hour(int h, ShootingInterval interval, int startIndex, int bandIndex, int purchaseIndex, int endIndex) {
            this.interval = interval;
            this.startIndex = startIndex;
            this.bandIndex = bandIndex;
            this.purchaseIndex = purchaseIndex;
            this.endIndex = endIndex;
            model = interval.model();
            energyUsd = Math.max(LEAST_ENERGY_USD, problem.energyUsd(h));

            Affine end = model.endLevel();
            double perLevel = 1 / end.byNet();
            // How the shot's inputs move when one variable does and the others stay.
            Affine startMove = new Affine(0, 1, 0, -end.byLevel() * perLevel, 0);
            Affine bandMove = new Affine(0, 0, 1, -end.byBand() * perLevel, 0);
            Affine endMove = new Affine(0, 0, 0, perLevel, 0);
            net = new Row(
                    -atZero(end) * perLevel,
                    startMove.byNet(),
                    bandMove.byNet(),
                    0,
                    perLevel,
                    -end.byFade() * perLevel);

            double fadeUsd = problem.fadeUsd() + interval.laterFadeUsd;
            Row fade = row(model.fadeGained(), fadeUsd, 0);
            cost = new Row(0, fade.start, fade.band - problem.regulationUsd(h), energyUsd, fade.end, fade.byFade);
            double levelUsd =
                    (interval.purchaseUsd + fadeUsd * model.fadeGained().byNet()) * perLevel;
            Hessian curvature = Hessian.ZERO
                    .plus(fadeUsd, model.fadeHessian())
                    .plus(-levelUsd / (1 - model.point().fade()), model.socHessian())
                    .plus(interval.damping, new Hessian(100, 0, 0, 1, 0, 1));
            List<Affine> moves =
                    List.of(free(startIndex, startMove), free(bandIndex, bandMove), free(endIndex, endMove));
            hessian = new double[3][3];
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j <= i; j++) {
                    hessian[i][j] = hessian[j][i] =
                            curvature.between(moves.get(i), moves.get(j)) + (i == j ? LEAST_CURVATURE : 0);
                }
            }
            makeConvex(hessian);
            HourPlan from = model.point();
            shotEndLevel = end.at(new HourPlan(from.level(), from.bandMw(), from.netMw(), interval.plan.fade()), from);
            addRows(h);
        }

        private void addRows(int h) {
            rows.add(new Row(net.constant, net.start, net.band, -1, net.end, net.byFade));
            rows.add(new Row(0, 0, 0, -1, 0, 0));
            if (bandIndex != FIXED) {
                rows.add(new Row(0, 0, -1, 0, 0, 0));
                rows.add(new Row(-problem.ratings().powerMw(), 0, 1, 0, 0, 0));
            }
            if (endIndex != FIXED) {
                boolean last = h == problem.hours() - 1;
                double min = last ? problem.terminal().min() : problem.levels().min();
                double max = last ? problem.terminal().max() : problem.levels().max();
                rows.add(new Row(LIMIT_WEIGHT * min, 0, 0, 0, -LIMIT_WEIGHT, 0));
                rows.add(new Row(-LIMIT_WEIGHT * max, 0, 0, 0, LIMIT_WEIGHT, 0));
            }
            if (problem.limitsLoad()) {
                rows.add(power(0, -1, problem.battery().maxLoadMw()));
            }
            SignalTrace signal = interval.signal;
            rows.add(power(signal.max(), 1, problem.ratings().maxChargeMw()));
            rows.add(power(signal.min(), -1, problem.ratings().maxDischargeMw()));
            for (StepLimit limit : model.limits()) {
                boolean level = limit.kind() == StepLimit.Kind.FULL || limit.kind() == StepLimit.Kind.EMPTY;
                // The end level has its own bounds.
                if (!level || limit.step() < problem.steps() - 1) {
                    rows.add(row(limit.excess(), LIMIT_WEIGHT, 0));
                }
            }
        }

        private Row power(double alpha, int sign, double ratingMw) {
            double mw = alpha * model.point().bandMw() + model.point().netMw();
            return row(new Affine(mw, 0, alpha, 1, 0), sign, -ratingMw);
        }

        /** With level, band and net purchase at zero, and the fade as planned. */
        private double atZero(Affine quantity) {
            return quantity.at(new HourPlan(0, 0, 0, interval.plan.fade()), model.point());
        }

        private Row row(Affine quantity, double factor, double offset) {
            double byNet = factor * quantity.byNet();
            return new Row(
                    factor * atZero(quantity) + byNet * net.constant + offset,
                    factor * quantity.byLevel() + byNet * net.start,
                    factor * quantity.byBand() + byNet * net.band,
                    0,
                    byNet * net.end,
                    factor * quantity.byFade() + byNet * net.byFade);
        }

        void start() {
            set(bandIndex, interval.plan.bandMw());
            set(purchaseIndex, Math.max(0, interval.plan.netMw()) + 0.1);
            set(endIndex, interval.endLevel);
        }

        void describe(SparseNewton newton) {
            double start = get(startIndex, interval.plan.level());
            double band = get(bandIndex, interval.plan.bandMw());
            double purchase = x[purchaseIndex];
            double end = get(endIndex, interval.endLevel);
            double[] away = {start - model.point().level(), band - model.point().bandMw(), end - shotEndLevel};
            double[] slopes = {cost.start, cost.band, cost.end};
            int[] indices = {startIndex, bandIndex, endIndex};
            newton.addGradient(purchaseIndex, energyUsd);
            for (int i = 0; i < 3; i++) {
                newton.addGradient(
                        indices[i],
                        slopes[i] + hessian[i][0] * away[0] + hessian[i][1] * away[1] + hessian[i][2] * away[2]);
                for (int j = 0; j <= i; j++) {
                    newton.addHessian(indices[i], indices[j], hessian[i][j]);
                }
            }
            for (Row row : rows) {
                newton.row(row.at(start, band, purchase, end))
                        .slope(startIndex, row.start)
                        .slope(bandIndex, row.band)
                        .slope(purchaseIndex, row.purchase)
                        .slope(endIndex, row.end);
            }
        }

        /** Returns what fade before this hour costs from here on. */
        double adopt(double[] multipliers, int firstRow, double laterFadeUsd) {
            double start = get(startIndex, interval.plan.level());
            double band = get(bandIndex, interval.plan.bandMw());
            interval.endLevel = get(endIndex, interval.endLevel);
            interval.plan = new HourPlan(start, band, net.at(start, band, 0, interval.endLevel), interval.plan.fade());
            interval.purchaseUsd = multipliers[firstRow];
            interval.laterFadeUsd = laterFadeUsd;
            double sum = laterFadeUsd + cost.byFade;
            for (int i = 0; i < rows.size(); i++) {
                sum += multipliers[firstRow + i] * rows.get(i).byFade;
            }
            return sum;
        }

        private double get(int index, double fixed) {
            return index == FIXED ? fixed : x[index];
        }

        private void set(int index, double value) {
            if (index != FIXED) {
                x[index] = value;
            }
        }
    }
}
