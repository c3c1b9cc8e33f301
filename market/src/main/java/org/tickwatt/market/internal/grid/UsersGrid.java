package org.tickwatt.market.internal.grid;

import java.util.List;
import org.tickwatt.market.AreaState;
import org.tickwatt.market.GridModel;
import org.tickwatt.market.GridSource;

/** A user's model. Its answers are checked, and its frequency is taken as straight between them. */
public final class UsersGrid implements Dynamics {
    private final GridSource.Setup setup;
    private final GridModel model;

    public UsersGrid(GridSource source, GridSource.Setup setup) {
        this.setup = setup;
        model = source.open(setup);
    }

    @Override
    public List<AreaState> step(double[] loadMw, List<FrequencyLog> logs) {
        List<AreaState> states = List.copyOf(model.step(loadMw.clone()));
        if (states.size() != loadMw.length) {
            throw new IllegalStateException("the grid gave " + states.size() + " states; it must give one for each of "
                    + "the areas " + setup.areas() + ", which grid.areas names");
        }
        for (int area = 0; area < states.size(); area++) {
            AreaState state = states.get(area);
            if (!(Math.abs(state.errorHz()) < setup.nominalHz() / 2) || !Double.isFinite(state.exportsMw())) {
                throw new IllegalStateException("the grid gave area "
                        + setup.areas().get(area) + " an error of "
                        + state.errorHz() + " Hz and exports of " + state.exportsMw() + " MW; both must be finite, and"
                        + " the error is the frequency less its nominal " + setup.nominalHz() + " Hz");
            }
            logs.get(area).reachStraight(state.errorHz(), setup.stepSeconds());
        }
        return states;
    }

    @Override
    public void close() {
        model.close();
    }
}
