import java.util.List;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.GridModel;
import org.tickwatt.market.GridSource;
import org.tickwatt.scenarios.Scenario;

/** A grid of one's own: a mass with load damping, whose relays shed 30 MW for good at 0.5 Hz below nominal. */
public final class LoadShedding implements GridModel {
    private final double stepSeconds;
    private double errorHz;
    private double shedMw;

    LoadShedding(GridSource.Setup setup) {
        stepSeconds = setup.stepSeconds();
    }

    @Override
    public List<AreaState> step(double[] loadMw) {
        errorHz += stepSeconds * (shedMw - loadMw[0] - 40 * errorHz) / 200;
        shedMw = errorHz < -0.5 ? 30 : shedMw;
        return List.of(new AreaState(errorHz, 0));
    }

    public static void main(String[] args) {
        Scenario scenario = Scenario.parse("""
                duration = 1h, iso.signal { type = droop, service = fcr }
                grid { step = 100ms, areas.main.trips = [{ at = 50m, mw = 35 }] }
                batteries.a { model = reservoir, energy-mwh = 40, power-mw = 40, controller.type = constant }""").grid(LoadShedding::new);
        for (int bandMw : new int[] {0, 40}) {
            double nadirHz = scenario.set("batteries.a.controller.band-mw", bandMw)
                    .run()
                    .frequency()
                    .orElseThrow()
                    .minHz();
            System.out.printf("With %d MW of batteries the nadir is %.0f mHz.%n", bandMw, 1000 * nadirHz);
        }
    }
}
