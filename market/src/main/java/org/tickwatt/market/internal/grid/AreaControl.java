package org.tickwatt.market.internal.grid;

import org.tickwatt.market.AreaState;
import org.tickwatt.market.internal.sources.Lag;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * A PI controller on the area control error gives the regulation needed. Conventional units follow its slow part, the fleet
 * is sent the rest, and the slow units also take back the energy that the fast signal has asked for.
 */
public final class AreaControl {
    public record Tuning(
            double gain,
            double integralSeconds,
            double fastMw,
            double slowMw,
            double slowSeconds,
            double neutralSeconds) {
        static Tuning read(Settings settings) {
            return new Tuning(
                    settings.number("gain", 0.2, Range.between(0, 100)),
                    Machines.seconds(settings, "integral-time", 120),
                    settings.number("fast-mw", 5, Range.POSITIVE),
                    settings.number("slow-mw", 50, Range.NOT_NEGATIVE),
                    Machines.seconds(settings, "slow-time", 60),
                    Machines.seconds(settings, "neutral-time", 1800));
        }
    }

    private final Tuning tuning;
    private final double biasMwPerHz;
    private final double stepSeconds;
    private final Lag slowUnits;
    private double integralMw;
    private double slowMw;
    private double fastMw;
    private double fastEnergyMwSeconds;

    public AreaControl(Tuning tuning, double biasMwPerHz, double stepSeconds) {
        this.tuning = tuning;
        this.biasMwPerHz = biasMwPerHz;
        this.stepSeconds = stepSeconds;
        slowUnits = new Lag(tuning.slowSeconds(), stepSeconds);
    }

    /** Sets the signal and the slow units for the step that begins now. */
    public void step(AreaState area) {
        double shortfallMw = -biasMwPerHz * area.errorHz() - area.exportsMw();
        integralMw = Lag.clip(
                integralMw + shortfallMw * stepSeconds / tuning.integralSeconds(), tuning.slowMw() + tuning.fastMw());
        double neededMw = tuning.gain() * shortfallMw + integralMw;
        slowMw = slowUnits.next(Lag.clip(neededMw + fastEnergyMwSeconds / tuning.neutralSeconds(), tuning.slowMw()));
        fastMw = Lag.clip(neededMw - slowMw, tuning.fastMw());
        fastEnergyMwSeconds =
                Lag.clip(fastEnergyMwSeconds + fastMw * stepSeconds, tuning.fastMw() * tuning.neutralSeconds());
    }

    /** Positive to discharge. */
    public double signal() {
        return fastMw / tuning.fastMw();
    }

    /** What the slow units give. */
    public double slowMw() {
        return slowMw;
    }
}
