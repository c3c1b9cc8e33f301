package org.tickwatt.market.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Award;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.testing.Fixtures;

/** One hour of settlement, worked by hand. The signal rests, and energy costs 40. */
class AccountTest {
    private static final Headroom AMPLE = new Headroom(100, 100, 100, 100);

    private static PeriodSettlement settle(String keys, Registry.Metered meter, double... mwAndPrice) {
        Iso iso = Fixtures.read(keys, settings -> {
            MarketRules rules = MarketRules.read(settings);
            Service service = new Service(
                    rules.design().reserves(),
                    ServiceRules.read(settings, TimeGrid.Spec.PAPER),
                    new Intervals.Even(Time.HOUR, 0),
                    Timeline.constant(Optional.empty()),
                    Timeline.constant(Auction.SOURCE),
                    StandIns.REGD,
                    Map.of());
            return new Iso(
                    TimeGrid.Spec.PAPER.from(Instant.EPOCH),
                    1,
                    1,
                    rules,
                    List.of(service),
                    (start, random) -> () -> 40,
                    Optional.empty());
        });
        Account account = new Account(new Resource("a", null, null, 0, false, null, null, null, null, null), iso);
        List<SettlingHour.Lot> lots = new ArrayList<>();
        for (Block block : iso.blocksAt(0)) {
            int index = block.product().index();
            account.of(block.product())
                    .award(new Awards.Won(block, mwAndPrice[2 * index], Award.Basis.OFFER), mwAndPrice[2 * index + 1]);
            lots.add(new SettlingHour.Lot(block, Price.ZERO));
        }
        account.register(meter, Time.HOUR);
        SignalTrace rest = new SignalTrace(1800, 2, step -> 0);
        SettlingHour hour = new SettlingHour(
                0,
                Calls.of(iso.reserves(), product -> rest),
                List.of(new SettlingHour.ServiceSignal(iso.reserves(), rest, 0)),
                List.of(new SettlingHour.Slot(0, 1800, lots, 40, Optional.empty())));
        return account.settle(hour, new double[1800], sample -> {}).slots().get(0);
    }

    private static Registry.Metered idle(Headroom room, double basePointMw, double onlineShare) {
        return new Registry.Metered(0, Flows.ZERO, 0, basePointMw, room, onlineShare);
    }

    @Test
    void eachProductIsPaidItsOwnPrice() {
        assertThat(settle("", idle(AMPLE, 0, 1), 2, 10).revenue()).isEqualTo(new Revenue(20, 0, 0, 0, 0));
        assertThat(settle("directions = apart", idle(AMPLE, 0, 1), 2, 10, 3, 4).revenue())
                .isEqualTo(new Revenue(32, 20, 12, 0, 0));
    }

    @Test
    void energyIsSettledAsTradedOrAsMetered() {
        Registry.Metered meter = new Registry.Metered(0, new Flows(0.5, 0, 0.75, 1), -0.25, 0.5, AMPLE, 1);
        assertThat(settle("energy.sell = true", meter, 0, 0).costUsd()).isEqualTo(20);
        PeriodSettlement priced = settle("energy { sell = true, activated = priced }", meter, 0, 0);
        assertThat(priced.costUsd()).isZero();
        assertThat(priced.revenue().energyUsd()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"reported, 20", "pro-rata, 15", "unpaid, 0"})
    void threeQuartersOfTheEnergyToHold(String penalty, double usd) {
        PeriodSettlement slot =
                settle("hold = 30m, shortfall = " + penalty, idle(new Headroom(0.75, 5, 9, 9), 0, 1), 2, 10);
        assertThat(slot.shortfall()).isEqualTo(new Shortfall(0.25, 0));
        assertThat(slot.revenue().totalUsd()).isEqualTo(usd);
    }

    /** Charging takes 1 MW of base point, 2 of down, and a quarter of the 4 of up: 4 MW of the 2.5 that there are. */
    @Test
    void theBasePointAndKeepFreeTakeTheirShareOfTheRating() {
        PeriodSettlement slot = settle(
                "directions = apart, keep-free = 0.25, shortfall = pro-rata",
                idle(new Headroom(9, 9, 9, 2.5), 1, 1),
                4,
                10,
                2,
                10);
        assertThat(slot.shortfall()).isEqualTo(new Shortfall(0, 1.5));
        assertThat(slot.revenue().totalUsd()).isEqualTo(60 * 1.5 / 3);
    }

    @Test
    void timeOffLineIsNotPaid() {
        PeriodSettlement slot = settle("energy.sell = true, shortfall = pro-rata", idle(AMPLE, 0, 0.25), 2, 10);
        assertThat(slot.shortfall()).isEqualTo(new Shortfall(0, 2));
        assertThat(slot.revenue().totalUsd()).isEqualTo(5);
    }

    @Test
    void aResourceThatStoresNothingNeverLacksEnergy() {
        Headroom turbine = new Headroom(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 9, 9);
        assertThat(settle("hold = 4h, shortfall = unpaid", idle(turbine, 0, 1), 2, 10)
                        .revenue()
                        .totalUsd())
                .isEqualTo(20);
    }
}
