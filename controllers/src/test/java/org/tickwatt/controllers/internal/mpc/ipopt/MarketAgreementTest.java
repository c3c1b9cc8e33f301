package org.tickwatt.controllers.internal.mpc.ipopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.internal.mpc.Allowance;
import org.tickwatt.controllers.internal.mpc.Optimum;
import org.tickwatt.controllers.internal.mpc.Problem;
import org.tickwatt.controllers.internal.mpc.cell.Sqp;
import org.tickwatt.controllers.internal.mpc.cell.Tasks;
import org.tickwatt.market.MarketTerms;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.ReservePrices;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.plant.internal.Converter;
import org.tickwatt.testing.Needs;

/** The general solver against Ipopt, in markets of every shape. {@code -Dagreement.cases} asks for more. */
class MarketAgreementTest {
    private static final List<MarketTerms> MARKETS = List.of(
            MarketTerms.PAPER,
            Tasks.TRADING,
            new MarketTerms(false, true, true, 0.5, 0),
            new MarketTerms(true, true, false, 0.25, 0.25),
            new MarketTerms(false, true, false, 0.1, 0.4),
            new MarketTerms(false, false, true, 0, 0));

    static IntStream cases() {
        return IntStream.range(0, Integer.getInteger("agreement.cases", 6));
    }

    private static Problem varied(int index) {
        SplittableRandom random = new SplittableRandom(index);
        MarketTerms terms = MARKETS.get(index % MARKETS.size());
        double mwh = random.nextDouble(0.5, 20);
        Converter converter =
                new Converter(List.of(0.0), List.of(index % 5 == 1 ? 1 : 0.95), index % 3 == 0 ? 0.02 * mwh : 0);
        BatteryModel battery = Tasks.paper(mwh, mwh * (index % 4 == 3 ? 1 : 6), converter);
        List<ReservePrices> reserve = Stream.generate(() -> terms.symmetric()
                        ? new ReservePrices(random.nextDouble(20, 200), 0, 0, 5)
                        : new ReservePrices(0, random.nextDouble(10, 100), random.nextDouble(10, 100), 0))
                .limit(2)
                .toList();
        double phase = random.nextDouble(1000);
        Outlook outlook = Tasks.outlook(
                terms,
                new CellState(random.nextDouble(0.35, 0.6), random.nextDouble(0.1)),
                15,
                10,
                seconds -> Tasks.waves(seconds + phase),
                reserve,
                random.doubles(4, 10, 150).toArray());
        return Tasks.problem(
                battery,
                index % 7 == 4 ? outlook.fixing(0, Reserve.band(0.2 * mwh)) : outlook,
                Tasks.goal(
                        mwh * random.nextDouble(8000, 30_000),
                        index % 4 == 1 ? 20 : 0,
                        index % 5 == 2 ? 0.4 : 0.5,
                        0.5),
                index % 5 == 3 ? List.of(new Allowance(0, 4, 0.3 * mwh)) : List.of());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsIpoptsOptimum(int index) {
        Needs.present(Ipopt.isInstalled(), "Ipopt (apt-get install coinor-libipopt1v5)");
        Problem task = varied(index);
        Optimum theirs = new IpoptOptimiser().solve(task).orElseThrow();
        Optimum ours = Sqp.onEveryStep().solve(task).orElseThrow();
        assertThat(ours.objectiveUsd())
                .isCloseTo(theirs.objectiveUsd(), within(0.005 * Math.abs(theirs.objectiveUsd())));
    }
}
