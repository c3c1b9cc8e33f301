package org.tickwatt.controllers.internal.mpc.paper;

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
final class ChainProgram implements InteriorPoint.Program {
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

    /** The stages' plans must hold the fade at the start of each hour. */
    ChainProgram(HourlyProblem problem, List<Stage> stages) {
        this.problem = problem;
        int size = 0;
        int startIndex = LocalModel.FIXED;
        for (int h = 0; h < stages.size(); h++) {
            int band = h == 0 && problem.fixedBandMw().isPresent() ? LocalModel.FIXED : size++;
            int purchase = size++;
            int end = h == stages.size() - 1 && problem.terminal().isPoint() ? LocalModel.FIXED : size++;
            hours.add(new Hour(h, stages.get(h), startIndex, band, purchase, end));
            startIndex = end;
        }
        x = new double[size];
        firstColumns = new int[size];
        for (int i = 0; i < size; i++) {
            firstColumns[i] = Math.max(0, i - 3);
        }
        hours.forEach(Hour::start);
    }

    /** Moves the stages' plans and shadow prices to the optimum, if there is one. */
    boolean solve(Stage.Aim aim) {
        InteriorPoint solver = new InteriorPoint(this, firstColumns, x);
        double scale = problem.moneyScale();
        double gap = aim == Stage.Aim.ROUGH ? 1e-6 : 1e-9;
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
    public boolean describe(double[] point, double[] multipliers, LocalModel model) {
        for (Hour hour : hours) {
            hour.describe(model);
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

    private static Linear free(int index, Linear move) {
        return index == LocalModel.FIXED ? new Linear(0, 0, 0, 0, 0) : move;
    }

    private final class Hour {
        private final Stage stage;
        private final Shot shot;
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

        Hour(int h, Stage stage, int startIndex, int bandIndex, int purchaseIndex, int endIndex) {
            this.stage = stage;
            this.startIndex = startIndex;
            this.bandIndex = bandIndex;
            this.purchaseIndex = purchaseIndex;
            this.endIndex = endIndex;
            shot = stage.shot();
            energyUsd = Math.max(LEAST_ENERGY_USD, problem.energyUsd(h));

            Linear end = shot.endLevel();
            double perLevel = 1 / end.byNet();
            // How the shot's inputs move when one variable does and the others stay.
            Linear startMove = new Linear(0, 1, 0, -end.byLevel() * perLevel, 0);
            Linear bandMove = new Linear(0, 0, 1, -end.byBand() * perLevel, 0);
            Linear endMove = new Linear(0, 0, 0, perLevel, 0);
            net = new Row(
                    -atZero(end) * perLevel,
                    startMove.byNet(),
                    bandMove.byNet(),
                    0,
                    perLevel,
                    -end.byFade() * perLevel);

            double fadeUsd = problem.fadeUsd() + stage.laterFadeUsd;
            Row fade = row(shot.fadeGained(), fadeUsd, 0);
            cost = new Row(0, fade.start, fade.band - problem.regulationUsd(h), energyUsd, fade.end, fade.byFade);
            double levelUsd = (stage.purchaseUsd + fadeUsd * shot.fadeGained().byNet()) * perLevel;
            Shot.Curvature curvature = Shot.Curvature.ZERO
                    .plus(fadeUsd, shot.fadeCurvature())
                    .plus(-levelUsd / (1 - shot.point().fade()), shot.socCurvature())
                    .plus(stage.damping, new Shot.Curvature(100, 0, 0, 1, 0, 1));
            List<Linear> moves =
                    List.of(free(startIndex, startMove), free(bandIndex, bandMove), free(endIndex, endMove));
            hessian = new double[3][3];
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j <= i; j++) {
                    hessian[i][j] = hessian[j][i] =
                            curvature.between(moves.get(i), moves.get(j)) + (i == j ? LEAST_CURVATURE : 0);
                }
            }
            makeConvex(hessian);
            Linear.Point from = shot.point();
            shotEndLevel = end.at(new Linear.Point(from.level(), from.bandMw(), from.netMw(), stage.plan.fade()), from);
            addRows(h);
        }

        private void addRows(int h) {
            rows.add(new Row(net.constant, net.start, net.band, -1, net.end, net.byFade));
            rows.add(new Row(0, 0, 0, -1, 0, 0));
            if (bandIndex != LocalModel.FIXED) {
                rows.add(new Row(0, 0, -1, 0, 0, 0));
                rows.add(new Row(-problem.ratings().powerMw(), 0, 1, 0, 0, 0));
            }
            if (endIndex != LocalModel.FIXED) {
                boolean last = h == problem.hours() - 1;
                double min = last ? problem.terminal().min() : problem.levels().min();
                double max = last ? problem.terminal().max() : problem.levels().max();
                rows.add(new Row(LIMIT_WEIGHT * min, 0, 0, 0, -LIMIT_WEIGHT, 0));
                rows.add(new Row(-LIMIT_WEIGHT * max, 0, 0, 0, LIMIT_WEIGHT, 0));
            }
            if (problem.limitsLoad()) {
                rows.add(power(0, -1, problem.battery().maxLoadMw()));
            }
            SignalTrace signal = stage.signal;
            rows.add(power(signal.max(), 1, problem.ratings().maxChargeMw()));
            rows.add(power(signal.min(), -1, problem.ratings().maxDischargeMw()));
            for (Shot.Limit limit : shot.limits()) {
                boolean level = limit.kind() == Shot.Kind.FULL || limit.kind() == Shot.Kind.EMPTY;
                // The end level has its own bounds.
                if (!level || limit.step() < problem.steps() - 1) {
                    rows.add(row(limit.excess(), LIMIT_WEIGHT, 0));
                }
            }
        }

        private Row power(double alpha, int sign, double ratingMw) {
            double mw = alpha * shot.point().bandMw() + shot.point().netMw();
            return row(new Linear(mw, 0, alpha, 1, 0), sign, -ratingMw);
        }

        /** With level, band and net purchase at zero, and the fade as planned. */
        private double atZero(Linear quantity) {
            return quantity.at(new Linear.Point(0, 0, 0, stage.plan.fade()), shot.point());
        }

        private Row row(Linear quantity, double factor, double offset) {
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
            set(bandIndex, stage.plan.bandMw());
            set(purchaseIndex, Math.max(0, stage.plan.netMw()) + 0.1);
            set(endIndex, stage.endLevel);
        }

        void describe(LocalModel model) {
            double start = get(startIndex, stage.plan.level());
            double band = get(bandIndex, stage.plan.bandMw());
            double purchase = x[purchaseIndex];
            double end = get(endIndex, stage.endLevel);
            double[] away = {start - shot.point().level(), band - shot.point().bandMw(), end - shotEndLevel};
            double[] slopes = {cost.start, cost.band, cost.end};
            int[] indices = {startIndex, bandIndex, endIndex};
            model.addGradient(purchaseIndex, energyUsd);
            for (int i = 0; i < 3; i++) {
                model.addGradient(
                        indices[i],
                        slopes[i] + hessian[i][0] * away[0] + hessian[i][1] * away[1] + hessian[i][2] * away[2]);
                for (int j = 0; j <= i; j++) {
                    model.addHessian(indices[i], indices[j], hessian[i][j]);
                }
            }
            for (Row row : rows) {
                model.row(row.at(start, band, purchase, end))
                        .slope(startIndex, row.start)
                        .slope(bandIndex, row.band)
                        .slope(purchaseIndex, row.purchase)
                        .slope(endIndex, row.end);
            }
        }

        /** Returns what fade before this hour costs from here on. */
        double adopt(double[] multipliers, int firstRow, double laterFadeUsd) {
            double start = get(startIndex, stage.plan.level());
            double band = get(bandIndex, stage.plan.bandMw());
            stage.endLevel = get(endIndex, stage.endLevel);
            stage.plan = new Linear.Point(start, band, net.at(start, band, 0, stage.endLevel), stage.plan.fade());
            stage.purchaseUsd = multipliers[firstRow];
            stage.laterFadeUsd = laterFadeUsd;
            double sum = laterFadeUsd + cost.byFade;
            for (int i = 0; i < rows.size(); i++) {
                sum += multipliers[firstRow + i] * rows.get(i).byFade;
            }
            return sum;
        }

        private double get(int index, double fixed) {
            return index == LocalModel.FIXED ? fixed : x[index];
        }

        private void set(int index, double value) {
            if (index != LocalModel.FIXED) {
                x[index] = value;
            }
        }
    }
}
