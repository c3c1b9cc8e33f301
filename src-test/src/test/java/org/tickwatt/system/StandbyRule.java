package org.tickwatt.system;

import java.util.Optional;
import java.util.function.Consumer;
import org.tickwatt.market.internal.LinearLimit;
import org.tickwatt.market.internal.Rule;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/** A rule that no market has: {@code iso.standby-mwh} must stay stored, beside {@code standby-hours} of every award. */
public record StandbyRule(double mwh, double hours) implements Rule {
    public StandbyRule() {
        this(0, 0);
    }

    @Override
    public Optional<Rule> configure(Settings iso) {
        return iso.has("standby-mwh")
                ? Optional.of(new StandbyRule(
                        iso.number("standby-mwh", Range.NOT_NEGATIVE), iso.number("standby-hours", Range.NOT_NEGATIVE)))
                : Optional.empty();
    }

    @Override
    public void limits(SlotView slot, Consumer<LinearLimit> out) {
        LinearLimit.Linear left = new LinearLimit.Linear(-1, 0, 0, slot.each(product -> hours));
        out.accept(new LinearLimit("standby", left, -mwh, LinearLimit.Rank.ENERGY_RULE));
    }
}
