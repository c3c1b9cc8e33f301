package org.tickwatt.cells.internal.ageing;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;

/** The cells that remain, and the wear that takes them away. Their level is the battery's. */
final class AgedStorage implements Storage {
    private final AgedModel model;
    private final Storage cells;
    private final Wear wear;
    /** Fixed when the storage is opened, so that a plan's cost is linear in its wear. Empty without a law. */
    private final double[] weights;

    private double level;
    private double fade;
    /** That of the cells that remain, which only a plug-in's have. */
    private double ownFade;

    AgedStorage(AgedModel model, Storage cells, Condition start) {
        this.model = model;
        this.cells = cells;
        wear = new Wear(model.law(), start);
        weights = model.law().ages() ? model.price().weights(wear.history()) : new double[0];
        level = start.level();
        fade = start.fade();
    }

    private AgedStorage(AgedStorage original) {
        model = original.model;
        cells = original.cells.copy();
        wear = original.wear.copy();
        weights = original.weights;
        level = original.level;
        fade = original.fade;
        ownFade = original.ownFade;
    }

    @Override
    public double step(double chargeMw, double seconds) {
        double asked = chargeMw / (1 - fade);
        return aged(chargeMw, asked, cells.step(asked, seconds), seconds);
    }

    @Override
    public double stepPastLimits(double chargeMw, double seconds) {
        double asked = chargeMw / (1 - fade);
        return aged(chargeMw, asked, cells.stepPastLimits(asked, seconds), seconds);
    }

    private double aged(double chargeMw, double asked, double delivered, double seconds) {
        double mw = delivered == asked ? chargeMw : delivered * (1 - fade);
        age(seconds);
        return mw;
    }

    @Override
    public boolean tryStep(double chargeMw, double seconds) {
        boolean taken = cells.tryStep(chargeMw / (1 - fade), seconds);
        if (taken) {
            age(seconds);
        }
        return taken;
    }

    private void age(double seconds) {
        Condition now = cells.condition();
        level = now.level();
        ownFade = now.fade();
        if (weights.length > 0) {
            wear.pass(level, now.celsius().orElse(model.ambientC()), seconds);
            fade = wear.fade();
        }
    }

    @Override
    public @Nullable Bound bound() {
        return cells.bound();
    }

    @Override
    public double margin(Bound limit) {
        return cells.margin(limit);
    }

    @Override
    public double pricedFade() {
        double charged = ownFade;
        for (int i = 0; i < weights.length; i++) {
            charged += weights[i] * wear.sum(i);
        }
        return charged;
    }

    @Override
    public Condition condition() {
        double wholeFade = fade + ownFade * (1 - fade);
        return new Condition(
                level * (1 - wholeFade),
                wholeFade,
                OptionalDouble.of(cells.condition().celsius().orElse(model.ambientC())),
                weights.length > 0 ? Optional.of(wear.history()) : Optional.empty());
    }

    @Override
    public double level() {
        return level;
    }

    @Override
    public OptionalDouble volts() {
        return cells.volts();
    }

    @Override
    public OptionalDouble filmNm() {
        return OptionalDouble.empty();
    }

    @Override
    public Storage copy() {
        return new AgedStorage(this);
    }

    @Override
    public void close() {
        cells.close();
    }
}
