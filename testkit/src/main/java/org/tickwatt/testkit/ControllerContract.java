package org.tickwatt.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.RandomStream;
import org.tickwatt.controllers.Controller;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.Plan;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.Situation;
import org.tickwatt.controllers.internal.ControllerSpec;
import org.tickwatt.market.HourPrices;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalHour;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.internal.Scorer;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.StandIns;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Ratings;
import org.tickwatt.plant.internal.BatteryModel;

/** What Tickwatt relies on in a controller, tried on a 1 MWh, 10 MW battery in ordinary and in awkward hours. */
public abstract class ControllerContract {
    private static final Ratings RATINGS = new Ratings(1, 10, 10, 10);

    /** For subclasses. */
    protected ControllerContract() {}

    /** The provider under test. */
    protected abstract ControllerProvider provider();

    /** Valid settings in HOCON, without {@code type}. They may set {@code horizon} and {@code forecast}. */
    protected String settings() {
        return "";
    }

    @Test
    final void isFoundByServiceLoader() {
        Contracts.assertRegistered(ControllerProvider.class, provider());
    }

    @Test
    final void plansEveryHourWithinTheRating() {
        for (Plan plan : plans(spec())) {
            assertTrue(plan.bandMw() <= RATINGS.powerMw(), () -> "it offered " + plan.bandMw() + " MW");
        }
    }

    @Test
    final void repeatsForTheSameSeedHoweverOftenItIsOpened() {
        ControllerSpec spec = spec();
        assertEquals(plans(spec), plans(spec), "keep state in the controller, and draw only from the given stream");
    }

    @Test
    final void keepsTheAwardWhenItPlansAgain() {
        ControllerSpec spec = spec();
        Controller controller = open(spec);
        for (Situation situation : situations(spec)) {
            double awardMw = controller.plan(situation).bandMw() / 2;
            controller.replan(situation, awardMw).ifPresent(plan -> assertEquals(awardMw, plan.bandMw(), 1e-9));
        }
    }

    private ControllerSpec spec() {
        return Contracts.configure(
                settings(),
                settings -> ControllerSpec.read(
                        settings,
                        provider(),
                        StandIns.paperIso(),
                        BatteryModel.paper(RATINGS, false),
                        prices -> List.of(),
                        Map.of()));
    }

    private static Controller open(ControllerSpec spec) {
        Setup.Scoring scoring = (request, response) -> Scorer.standard(false, 5)
                .score(SignalTrace.of(request), response)
                .orElse(1);
        return spec.source()
                .asPlugin(spec.brief())
                .open(new Setup(BatteryModel.paper(RATINGS, false), scoring, RandomStream.of(1)));
    }

    private static List<Plan> plans(ControllerSpec spec) {
        return situations(spec).stream().map(open(spec)::plan).toList();
    }

    private static List<Situation> situations(ControllerSpec spec) {
        SignalGenerator regd = StandIns.REGD.open(Instant.EPOCH, RandomStream.of(1));
        SignalHour usual = new SignalHour(step -> regd.next());
        List<Situation.Hour> hours = List.of(
                new Situation.Hour(usual, new HourPrices(40, 120)),
                new Situation.Hour(usual, new HourPrices(2000, 0)),
                new Situation.Hour(usual, new HourPrices(0, -50)),
                new Situation.Hour(new SignalHour(step -> 0), new HourPrices(40, 120)),
                new Situation.Hour(new SignalHour(step -> -1), new HourPrices(40, 120)));
        boolean sampled = spec.brief().forecast() == SignalForecast.SAMPLED;
        List<Situation> situations = new ArrayList<>();
        for (CellState state : List.of(new CellState(0.5, 0), new CellState(0.9, 0), new CellState(0.081, 0.19))) {
            for (Situation.Hour hour : hours) {
                situations.add(new Situation(
                        situations.size(),
                        state,
                        Collections.nCopies(
                                Span.hoursBegun(spec.terms().horizon().micros()), hour),
                        sampled ? List.of(hour.signal(), usual) : List.of()));
            }
        }
        return situations;
    }
}
