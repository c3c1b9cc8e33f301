package org.tickwatt.market.internal;

import org.tickwatt.settings.Settings;

/**
 * How one service is bought, for a whole run.
 *
 * @param paysAsBid whether an award earns its own offer's price, and not the clearing price
 * @param pricePerBlock whether its prices are for a MW over a whole block, and not for an hour of it
 */
public record ServiceRules(
        long blockMicros,
        Gate gate,
        Late late,
        PayRule pay,
        boolean paysAsBid,
        boolean pricePerBlock,
        Backing backing) {

    public enum Late {
        STAND_DOWN,
        REPEAT_LAST
    }

    private enum Pay {
        CLEARING_PRICE,
        AS_BID
    }

    private enum PricePer {
        HOUR,
        BLOCK
    }

    public static ServiceRules read(Settings service, TimeGrid.Spec grid) {
        return new ServiceRules(
                grid.blockMicros(),
                Gate.read(service),
                service.choice("late", Late.STAND_DOWN),
                PayRule.read(service, grid),
                service.choice("pay", Pay.CLEARING_PRICE) == Pay.AS_BID,
                service.choice("price-per", PricePer.HOUR) == PricePer.BLOCK,
                Backing.read(service));
    }
}
