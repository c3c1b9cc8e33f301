package org.tickwatt.cells.internal.ageing;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Storage;

/** The cells that remain, and the wear that takes them away. Their soc is the battery's level. */
final class AgedStorage implements Storage {
    private final Storage cells;
    private final Wear wear;
    private final double ambientC;
    private double level;
    private double fade;

    AgedStorage(Storage cells, Wear wear, double ambientC, double level, double fade) {
        this.cells = cells;
        this.wear = wear;
        this.ambientC = ambientC;
        this.level = level;
        this.fade = fade;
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
        wear.pass(level, now.soc(), now.celsius().orElse(ambientC), seconds);
        level = now.soc();
        fade = wear.fade();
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
    public double lifeUsed() {
        return wear.lifeUsed();
    }

    @Override
    public Condition condition() {
        return new Condition(
                level * (1 - fade),
                fade,
                OptionalDouble.of(cells.condition().celsius().orElse(ambientC)));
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
        return new AgedStorage(cells.copy(), wear.copy(), ambientC, level, fade);
    }

    @Override
    public void close() {
        cells.close();
    }
}
