package org.tickwatt.controllers.internal.mpc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.tickwatt.actors.Time;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.controllers.Horizon;
import org.tickwatt.controllers.Margin;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.math.Progress;
import org.tickwatt.market.internal.Limits;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;
import org.tickwatt.plant.Baseline;
import org.tickwatt.plant.internal.BatteryModel;

/**
 * One planning problem, in any market and on any storage. Optimisers count energy in units of soc, and power in rates, which are
 * soc an hour, so that their tolerances suit a battery of any size.
 *
 * @param asset with the storage to plan on
 * @param progress which the optimiser tells of each iteration, and of each better plan
 */
public record Problem(
        Asset asset,
        Horizon horizon,
        Goal goal,
        List<Allowance> allowances,
        Offering offering,
        Progress<Optimum> progress) {
    private static final double RESERVOIR_MARGIN = 0.002;
    private static final double ROUNDING_MARGIN = 1e-6;

    /** A rule's limit in the optimisers' units: perSoc · soc + perNet · base point + perReserve · reserves ≤ most. */
    public record Inequality(double perSoc, double perNet, Position perReserve, double most) {}

    public Problem(Asset asset, Horizon horizon, Goal goal, List<Allowance> allowances) {
        this(asset, horizon, goal, allowances, new Offering.Best(), Progress.none());
    }

    public Problem with(Offering other) {
        return new Problem(asset, horizon, goal, allowances, other, progress);
    }

    /** For a solve that takes its time, but whose plans must not stand in at a deadline. */
    public Problem aside() {
        return new Problem(asset, horizon, goal, allowances, offering, progress.aside());
    }

    public Problem with(Goal other) {
        return new Problem(asset, horizon, other, allowances, offering, progress);
    }

    public BatteryModel battery() {
        return asset.battery();
    }

    public MarketDesign market() {
        return horizon.market();
    }

    public List<Product> reserves() {
        return market().reserves();
    }

    public int slots() {
        return horizon.slots().size();
    }

    public Horizon.Slot slot(int index) {
        return horizon.slots().get(index);
    }

    public Horizon.Lot lot(int slot, Product reserve) {
        return horizon.lots().get(slot(slot).lot(reserve));
    }

    public int periods() {
        return slot(slots() - 1).period() + 1;
    }

    public boolean beginsPeriod(int slot) {
        return slot == 0 || slot(slot - 1).period() != slot(slot).period();
    }

    /** Of a slot. */
    public double hours() {
        return horizon.slotHours();
    }

    /** The slot's number since the run began. */
    public long number(int slot) {
        return Math.round((double) horizon.startMicros() / Time.HOUR / hours()) + slot;
    }

    /** The MW of a lot that the solve may not choose. */
    public OptionalDouble givenMw(int index) {
        Horizon.Lot lot = horizon.lots().get(index);
        if (lot.isOffered() && offering instanceof Offering.Trial trial) {
            return OptionalDouble.of(trial.lotsMw().get(index));
        }
        return lot.isFixed() ? OptionalDouble.of(lot.fixedMw()) : OptionalDouble.empty();
    }

    public double energyUsdPerMwh(int slot) {
        return market().plannedUsdPerMwh(slot(slot).energyUsdPerMwh());
    }

    /** About the most that a MW earns or costs in an hour, apart from fade. */
    public double priceScale() {
        double scale = 1;
        for (int slot = 0; slot < slots(); slot++) {
            double reservesUsd = 0;
            for (Product product : reserves()) {
                reservesUsd += Math.abs(lot(slot, product).price().totalUsdPerMwh());
            }
            scale = Math.max(scale, reservesUsd + Math.abs(energyUsdPerMwh(slot)));
        }
        return scale + goal.throughputUsdPerMwh();
    }

    /** With samples, the forecast is their mean, which no signal need keep to. */
    public Limits limits(int slot) {
        Optional<Calls> calls =
                horizon.samples().isEmpty() ? Optional.of(slot(slot).calls()) : Optional.empty();
        return new Tightening(margin(slot), reserves()).of(asset.limits(market(), calls));
    }

    /** Power is kept spare so that there is some to trade with once an award is won. From then on a plan may use it. */
    public Margin margin(int slot) {
        Margin margin = slot(slot).margin();
        if (margin.equals(Margin.NONE)) {
            return margin;
        }
        Position powerShare = Position.of(
                reserves(),
                product ->
                        lot(slot, product).isFixed() ? 0 : margin.powerShare().mw(product));
        return new Margin(margin.hours(), margin.carriedMwh(), powerShare);
    }

    /** For a store that is planned between these socs. One that counts energy is scaled to a factor of ±1 on the soc. */
    public Inequality inequality(LinearLimit limit, double floorSoc, double ceilingSoc) {
        LinearLimit.Linear left = limit.left();
        // What the meter can give is (soc − floor) · η, and what it can take is (ceiling − soc) / η.
        double efficiency = efficiency();
        double giving = left.perDischargeableMwh() * efficiency;
        double taking = left.perChargeableMwh() / efficiency;
        double unit = giving == taking ? 1 : Math.abs(giving - taking);
        return new Inequality(
                (giving - taking) / unit,
                left.perNetMw() / unit,
                Position.of(reserves(), product -> left.perAwardMw().mw(product) / unit),
                limit.most() / mwh() / unit + giving / unit * floorSoc - taking / unit * ceilingSoc);
    }

    /** Whether a limit on energy must be checked at a slot's start too, since an award or a base point in it changes there. */
    public boolean changesAt(int slot, LinearLimit limit) {
        for (Product product : reserves()) {
            if (limit.left().perAwardMw().mw(product) != 0 && lot(slot, product).fromSlot() == slot) {
                return true;
            }
        }
        return limit.left().perNetMw() != 0 && beginsPeriod(slot);
    }

    /** The base points of a solver's answer, each moved inside its limits if it is outside them only by rounding. */
    public List<Baseline> fitted(IntToDoubleFunction netMwOfSlot, List<Double> lotsMw) {
        double[] netsMw = new double[periods()];
        for (int slot = 0; slot < slots(); slot++) {
            int period = slot(slot).period();
            double netMw = beginsPeriod(slot) ? netMwOfSlot.applyAsDouble(slot) : netsMw[period];
            Position position = horizon.position(slot, lotsMw::get);
            Limits limits = limits(slot);
            double inside = Math.max(limits.minNetMw(position), Math.min(limits.maxNetMw(position), netMw));
            netsMw[period] =
                    Math.abs(inside - netMw) < 1e-4 * battery().ratings().powerMw() ? inside : netMw;
        }
        return Arrays.stream(netsMw).mapToObj(Baseline::net).toList();
    }

    /** For an optimiser that steps the storage's own model: the plant's, less the margin. */
    public Levels levels() {
        boolean reservoir = battery().storage() instanceof Reservoir;
        return battery()
                .levels()
                .narrowedBy(isExact() ? ROUNDING_MARGIN : reservoir ? RESERVOIR_MARGIN : Goal.LEVEL_MARGIN);
    }

    /** Whether an optimiser that steps the storage's model gets the plant's own states, but for rounding. */
    public boolean isExact() {
        return battery().storage() instanceof Reservoir
                && battery().converter().efficiencies().size() == 1
                && horizon.samples().isEmpty()
                && horizon.slots().stream().allMatch(slot -> slot.calls().isSteady());
    }

    /** At full power. */
    public double efficiency() {
        return battery().converter().efficiency(battery().ratings().powerMw());
    }

    /** In a unit of soc. */
    public double mwh() {
        return battery().storage().mwhPerSoc();
    }

    public double maxReserve() {
        return battery().ratings().powerMw() / mwh();
    }

    public double maxCharge() {
        return battery().ratings().maxChargeMw() / mwh();
    }

    public double maxDischarge() {
        return battery().ratings().maxDischargeMw() / mwh();
    }

    /** The deepest base point, as a positive rate. */
    public double maxOutflow() {
        return Math.min(maxDischarge(), battery().maxOutflowMw(market()) / mwh());
    }

    public double auxiliary() {
        return battery().converter().auxiliaryMw() / mwh();
    }
}
