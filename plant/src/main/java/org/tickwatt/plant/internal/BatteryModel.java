package org.tickwatt.plant.internal;

import java.util.List;
import java.util.stream.Stream;
import org.tickwatt.cells.internal.CellModel;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.EndOfLife;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.PaperModel;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Providers;
import org.tickwatt.market.protocol.Headroom;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.plant.Battery;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.PlantModel;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Range;
import org.tickwatt.settings.Settings;

/**
 * A storage behind its converter, with the limits that serve every model.
 *
 * @param maxLoadMw the rating of the load that sheds power where none is sold; infinite if it has none
 * @param endOfLife the fade at which it retires
 */
public record BatteryModel(
        StorageModel storage,
        Ratings ratings,
        Converter converter,
        Levels levels,
        double maxLoadMw,
        double endOfLife,
        Inverter inverter)
        implements Battery {
    public BatteryModel(StorageModel storage, Ratings ratings, Converter converter, Levels levels) {
        this(storage, ratings, converter, levels, Double.POSITIVE_INFINITY, EndOfLife.USUAL, Inverter.INSTANT);
    }

    /** The paper's cell with nothing around it. */
    public static BatteryModel paper(Ratings ratings, boolean voltageLimits) {
        return new BatteryModel(
                new PaperModel(CellModel.A123_LFP, ratings.energyMwh(), voltageLimits),
                ratings,
                Converter.IDEAL,
                Levels.USUAL);
    }

    /** This is the only implementation of the public interface. */
    public static BatteryModel of(Battery battery) {
        return (BatteryModel) battery;
    }

    public static BatteryModel read(Settings settings, List<PlantProvider> plugins) {
        Range size = Range.between(1e-6, 1e6);
        double powerMw = settings.number("power-mw", 10, size);
        Ratings ratings = new Ratings(
                settings.number("energy-mwh", 1, size),
                powerMw,
                settings.number("max-charge-mw", powerMw, size),
                settings.number("max-discharge-mw", powerMw, size));
        Converter converter = Converter.read(settings, ratings);
        StorageModel storage = storage(settings, ratings, converter, plugins);
        boolean pluginsKey = storage instanceof PluginModel && ConfigSettings.isTaken(settings, EndOfLife.KEY);
        return new BatteryModel(
                storage,
                ratings,
                converter,
                Levels.read(settings),
                settings.has("max-load-mw")
                        ? settings.number("max-load-mw", Range.between(1e-6, 1e6))
                        : Double.POSITIVE_INFINITY,
                pluginsKey ? EndOfLife.USUAL : EndOfLife.read(settings),
                Inverter.read(settings));
    }

    /** A model is a name, with its keys beside it, or an object with a {@code type}. */
    private static StorageModel storage(
            Settings battery, Ratings ratings, Converter converter, List<PlantProvider> plugins) {
        Settings own = battery.hasSection("model") ? battery.section("model") : battery;
        String key = battery.hasSection("model") ? "type" : "model";
        String name = own.text(key, StorageModels.usualName(battery));
        List<String> builtIn = Stream.concat(StorageModels.NAMES.stream(), Stream.of(ProcessModel.NAME))
                .toList();
        if (builtIn.contains(name) && plugins.stream().noneMatch(p -> p.type().equals(name))) {
            return name.equals(ProcessModel.NAME)
                    ? ProcessModel.read(own, battery, ratings, converter)
                    : StorageModels.read(name, battery, ratings.energyMwh());
        }
        PlantModel model = Providers.configure(
                plugins, PlantProvider::type, builtIn, own, key, name, p -> p.configure(own, ratings));
        StorageModels.ignoreCell(battery, name);
        PluginModel plugin = new PluginModel(name, model, ratings);
        boolean agesItself = Stream.of("ageing", "datasheet").anyMatch(taken -> ConfigSettings.isTaken(battery, taken));
        return agesItself ? plugin : StorageModels.aged(plugin, battery);
    }

    public BatteryModel on(StorageModel other) {
        return new BatteryModel(other, ratings, converter, levels, maxLoadMw, endOfLife, inverter);
    }

    public boolean isSpent(CellState state) {
        return state.fade() >= endOfLife;
    }

    /** A sale has no limit of its own, and a load has its rating. */
    public double maxOutflowMw(MarketDesign market) {
        return market.sells() ? Double.POSITIVE_INFINITY : maxLoadMw;
    }

    /** The energy counts as at full power. */
    public Headroom headroom(CellState state) {
        double capacity = 1 - state.fade();
        double efficiency = converter.efficiency(ratings.powerMw());
        return new Headroom(
                Math.max(0, state.soc() - levels.min() * capacity) * storage.mwhPerSoc() * efficiency,
                Math.max(0, levels.max() * capacity - state.soc()) * storage.mwhPerSoc() / efficiency,
                ratings.maxDischargeMw(),
                ratings.maxChargeMw());
    }

    @Override
    public CellState after(CellState state, double chargeMw, double seconds) {
        // A state tells nothing of the power before, so the inverter is taken to have settled.
        Pack pack = new Pack(this, new Condition(state.soc(), state.fade()).withInverterAt(chargeMw));
        pack.step(chargeMw, seconds);
        return pack.state();
    }
}
