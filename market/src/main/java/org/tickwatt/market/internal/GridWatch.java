package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Link;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.SignalGenerator;
import org.tickwatt.market.SignalSource;
import org.tickwatt.market.internal.grid.Agc;
import org.tickwatt.market.internal.grid.AreaControl;
import org.tickwatt.market.protocol.Dispatch;

/** The dispatcher's side of the grid: it sees the areas' states at each of its steps, and runs AGC on its own area. */
public final class GridWatch {
    /** The {@code slowUnits} carry what AGC's conventional units give, in MW. */
    public record Links(Link<List<AreaState>> states, Link<Double> slowUnits) {}

    private final GridSpec grid;
    private final Links links;
    private final Map<Link<Dispatch>, Integer> areas;
    private final LocalDroop droop;
    private final double stepSeconds;
    private final List<AreaControl> controls = new ArrayList<>();

    private List<AreaState> states = List.of();

    /** The {@code areas} are those of the signal links that lead outside the ISO's own. */
    public GridWatch(GridSpec grid, Iso iso, Links links, Map<Link<Dispatch>, Integer> areas) {
        this.grid = grid;
        this.links = links;
        this.areas = areas;
        droop = new LocalDroop(iso);
        stepSeconds = iso.grid().stepSeconds();
    }

    void listen(Context context) {
        context.listen(links.states(), (c, latest) -> states = latest);
    }

    /** Empty unless the source is AGC. */
    Optional<SignalGenerator> open(SignalSource source) {
        if (!(source instanceof Agc.OnGrid agc)) {
            return Optional.empty();
        }
        double biasMwPerHz = grid.areas().get(grid.isoArea()).biasMwPerHz();
        AreaControl control = new AreaControl(agc.tuning(), biasMwPerHz, stepSeconds);
        controls.add(control);
        return Optional.of(control::signal);
    }

    /** At the start of a step, before any generator is asked. */
    void control(Context context) {
        double slowMw = 0;
        for (AreaControl control : controls) {
            control.step(states.get(grid.isoArea()));
            slowMw += control.slowMw();
        }
        if (!controls.isEmpty()) {
            context.send(links.slowUnits(), slowMw);
        }
    }

    double errorHz() {
        return states.get(grid.isoArea()).errorHz();
    }

    /** Fills in local droop as it stands now in each receiver's area, for those who do not measure the frequency themselves. */
    void send(Context context, Link<Dispatch> market, List<Link<Dispatch>> members, Dispatch signal) {
        Dispatch atHome = droop.at(errorHz(), signal);
        context.send(market, atHome);
        for (Link<Dispatch> link : members) {
            Integer area = areas.isEmpty() ? null : areas.get(link);
            context.send(link, area == null ? atHome : droop.at(states.get(area).errorHz(), signal));
        }
    }
}
