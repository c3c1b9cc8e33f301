import java.nio.file.Path;
import java.util.Locale;
import org.tickwatt.market.protocol.Agent;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.Results;

/** A gas turbine that sells 15 MW, and regulates around that as fast as its ramp allows. */
public final class Turbine extends Agent {
    private static final double BASE_POINT_MW = -15;
    private static final double RAMP_MW_PER_S = 0.02;

    private double mw = BASE_POINT_MW;

    private Turbine(Member member) {
        super(member);
    }

    @Override
    protected Offers offer(Bulletin bulletin) {
        return Offers.of(bulletin.open(), 4, 10);
    }

    @Override
    protected Output step(Step step) {
        double mostMw = RAMP_MW_PER_S * step.seconds();
        mw += Math.max(-mostMw, Math.min(mostMw, BASE_POINT_MW + step.regulationMw() - mw));
        double fuelUsdPerHour = 60 - 28 * mw + 0.2 * mw * mw;
        return new Output(mw, BASE_POINT_MW, fuelUsdPerHour * step.seconds() / 3600);
    }

    public static void main(String[] args) {
        Results results = Scenario.load(Path.of("scenarios/examples/agents/market.conf"))
                .agent("turbine", Turbine::new)
                .run();
        for (BatterySummary member : results.batteries()) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.1f MW h of band, score %.3f, profit $%.2f%n",
                    member.name(),
                    member.cumulativeBandMw(),
                    member.meanScore().orElse(0),
                    member.profitUsd());
        }
    }
}
