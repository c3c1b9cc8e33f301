package org.tickwatt.controllers.internal;

import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.ControllerSource;
import org.tickwatt.controllers.Setup;
import org.tickwatt.controllers.SignalForecast;
import org.tickwatt.controllers.Strategy;
import org.tickwatt.controllers.StrategySource;
import org.tickwatt.controllers.internal.limits.Asset;
import org.tickwatt.controllers.internal.mpc.CycleAccount;
import org.tickwatt.plant.internal.BatteryModel;
import org.tickwatt.settings.Settings;

/** A strategy that comes with Tickwatt, and so may see more of the scenario than a plug-in does. */
public interface BuiltIn extends ControllerProvider {
    /**
     * The one battery of its group that a strategy serves.
     *
     * @param cycles shared by all the controllers that events give it
     */
    record Post(String name, Setup setup, Asset asset, CycleAccount cycles) {}

    @FunctionalInterface
    interface Source {
        Strategy open(Post post);

        /** See {@link ControllerSource#guarded}. */
        default boolean guarded() {
            return true;
        }

        /** For a program that calls it as it would a plug-in. */
        default ControllerSource asPlugin(Brief brief) {
            return new StrategySource() {
                @Override
                public Strategy strategy(Setup setup) {
                    Asset asset = new Asset(
                            BatteryModel.of(setup.battery()), brief.asset().rules());
                    return Source.this.open(new Post("battery", setup, asset, brief.newCycleAccount()));
                }

                @Override
                public boolean guarded() {
                    return Source.this.guarded();
                }
            };
        }
    }

    Source configure(Settings settings, Brief brief);

    default Bidding.Asking asking() {
        return Bidding.Asking.ZERO;
    }

    @Override
    default ControllerSource configure(Settings settings, SignalForecast forecast) {
        Brief brief = Brief.paper(forecast);
        return configure(settings, brief).asPlugin(brief);
    }
}
