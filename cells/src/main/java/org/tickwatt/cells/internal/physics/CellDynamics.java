package org.tickwatt.cells.internal.physics;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Drive;
import org.tickwatt.cells.internal.Dynamics;
import org.tickwatt.cells.internal.tables.Arrhenius;

/** One cell's state: its reaction, its temperature and its film, and the limits on them. */
final class CellDynamics implements Dynamics {
    private static final double MAX_FADE = 0.99;
    /** The most by which the last step's heat may be thought to warm this one. */
    private static final double MAX_FORESEEN_KELVIN = 3;

    private final BpxModel model;
    private final Chemistry chemistry;
    private final Thermal thermal;
    private final @Nullable Film film;
    private final Drive drive;
    /** From what is asked to W/m² or A/m² of plate. */
    private final double scale;

    private final Reaction reaction;
    private final Ambience ambience;
    private final double socPerCoulomb;

    private double soc;
    private double fade;
    private double kelvin;
    private double heatWatts;
    private double amps;
    private double volts;

    private double preparedSeconds = Double.NaN;
    private double coolingSeconds;
    private Decay cooling = Decay.of(0);
    private double endSoc;
    private double endFade;
    private double endKelvin;

    CellDynamics(BpxModel model, Drive drive, double scale, Condition start) {
        this(model, drive, scale, model.assembly().open(start.soc(), start.fade()));
        soc = start.soc();
        fade = start.fade();
        kelvin = thermal.start(start.celsius());
        double warmer = kelvin - chemistry.parameters.referenceKelvin();
        Reaction.Inventory stored = reaction.inventory();
        volts = chemistry.positive.potential(stored.positive(), warmer).volts()
                - chemistry.negative.potential(stored.negative(), warmer).volts();
        reaction.restsAt(volts);
    }

    private CellDynamics(BpxModel model, Drive drive, double scale, Reaction reaction) {
        this.model = model;
        this.drive = drive;
        this.scale = scale;
        this.reaction = reaction;
        chemistry = model.assembly().chemistry;
        thermal = Thermal.of(model.heat(), chemistry.parameters);
        film = model.sei().map(sei -> Film.of(sei, chemistry)).orElse(null);
        ambience = new Ambience(chemistry);
        socPerCoulomb = 1 / chemistry.coulombsPerSoc;
    }

    @Override
    public boolean attempt(double asked, double seconds) {
        if (seconds != preparedSeconds) {
            prepare(seconds);
        }
        // A discharge whose voltage collapses by its end is past the peak, whatever its mean.
        if (!reaction.attempt(drive, asked * scale, ambience) || (asked < 0 && !(reaction.endVolts > 0))) {
            return false;
        }
        endSoc = soc + reaction.amps * seconds * socPerCoulomb;
        endKelvin = thermal.end(kelvin, reaction.heatWatts * seconds, cooling);
        endFade = fade;
        if (film != null) {
            double lost = film.growth(reaction, ambience, Math.min(endSoc, MAX_FADE - fade));
            endFade += lost;
            endSoc -= lost;
        }
        return true;
    }

    /** The step runs at the mean temperature that the last step's heat foretells. */
    private void prepare(double seconds) {
        if (seconds != coolingSeconds) {
            coolingSeconds = seconds;
            cooling = thermal.over(seconds);
        }
        double foreseen = thermal.mean(kelvin, heatWatts * seconds, cooling);
        ambience.set(
                seconds,
                foreseen < kelvin + MAX_FORESEEN_KELVIN ? foreseen : kelvin + MAX_FORESEEN_KELVIN,
                film == null ? 0 : film.ohms(fade));
        reaction.prepare(ambience);
        preparedSeconds = seconds;
    }

    @Override
    public double attemptedSoc() {
        return endSoc;
    }

    @Override
    public double attemptedFade() {
        return endFade;
    }

    @Override
    public @Nullable Bound breach(double asked) {
        if (!(voltageMargin(asked) >= 0)) {
            return Bound.VOLTAGE;
        }
        if (!(surfaceMargin(asked) >= 0)) {
            return Bound.SURFACE;
        }
        return endKelvin <= thermal.maxKelvin() ? null : Bound.TEMPERATURE;
    }

    @Override
    public double margin(Bound limit, double direction) {
        return switch (limit) {
            case VOLTAGE -> voltageMargin(direction);
            case SURFACE -> surfaceMargin(direction);
            case TEMPERATURE -> thermal.maxKelvin() - endKelvin;
            case PEAK_POWER -> Dynamics.peakMargin(reaction.stiffness);
            case POWER, FULL, EMPTY -> Double.POSITIVE_INFINITY;
        };
    }

    private double voltageMargin(double direction) {
        return model.voltageLimits()
                ? Dynamics.facing(
                        direction,
                        chemistry.parameters.maxVolts() - reaction.endVolts,
                        reaction.endVolts - chemistry.parameters.minVolts())
                : Double.POSITIVE_INFINITY;
    }

    private double surfaceMargin(double direction) {
        return Math.min(
                Dynamics.facing(direction, reaction.chargeRoom, reaction.dischargeRoom), reaction.leanest - Salt.DRY);
    }

    @Override
    public void commit() {
        reaction.commit();
        if (endFade != fade) {
            reaction.negative.shift(
                    (fade - endFade) * chemistry.parameters.negative().window());
        }
        soc = endSoc;
        fade = endFade;
        kelvin = endKelvin;
        heatWatts = reaction.heatWatts;
        amps = reaction.amps;
        volts = reaction.endVolts;
        preparedSeconds = Double.NaN;
    }

    @Override
    public Condition condition() {
        return new Condition(soc, fade, OptionalDouble.of(kelvin - Arrhenius.ZERO_CELSIUS));
    }

    @Override
    public OptionalDouble volts() {
        return OptionalDouble.of(volts);
    }

    @Override
    public OptionalDouble filmNm() {
        return film == null ? OptionalDouble.empty() : OptionalDouble.of(film.nanometres(fade));
    }

    /** The whole cell's, in the last step. */
    double amps() {
        return amps * chemistry.parameters.areaM2();
    }

    Reaction.Inventory inventory() {
        return reaction.inventory();
    }

    @Override
    public Dynamics copy() {
        CellDynamics copy = new CellDynamics(model, drive, scale, reaction.copy());
        copy.soc = soc;
        copy.fade = fade;
        copy.kelvin = kelvin;
        copy.heatWatts = heatWatts;
        copy.amps = amps;
        copy.volts = volts;
        return copy;
    }
}
