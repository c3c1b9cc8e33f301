package org.tickwatt.scenarios.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.market.Coverage;
import org.tickwatt.market.PriceSource;
import org.tickwatt.market.internal.Gapped;
import org.tickwatt.market.internal.GridReader;
import org.tickwatt.market.internal.Iso;
import org.tickwatt.market.internal.MarketRules;
import org.tickwatt.market.internal.PriceSeries;
import org.tickwatt.market.internal.Service;
import org.tickwatt.market.internal.Span;
import org.tickwatt.market.internal.TimeGrid;
import org.tickwatt.settings.Settings;

/** Reads {@code iso}, and with its data the run's period. */
final class IsoReader {
    private enum Align {
        TIME,
        FIRST_HOUR
    }

    private IsoReader() {}

    static Iso read(ConfigSettings root, Events events, Plugins plugins, GridReader grids) {
        ConfigSettings iso = root.section("iso");
        // Its settings have been merged in, so the resolved scenario does without it.
        iso.skip("rules");
        TimeGrid.Spec grid = TimeGrid.Spec.read(iso);
        boolean byFirstHour = alignsByFirstHour(iso);
        ServiceReader reader = new ServiceReader(iso, events, plugins, grids, grid, byFirstHour);
        List<ServiceReader.Undated> undated = reader.read();
        MarketRules rules = MarketRules.read(
                iso,
                undated.stream().flatMap(service -> service.products().stream()).toList());
        BiFunction<ConfigSettings, List<List<String>>, PriceReader> priceReaders = (settings, paths) -> new PriceReader(
                settings, paths, events, plugins, grid, undated.get(0).rules(), byFirstHour);
        PriceReader priceReader = priceReaders.apply(iso, PriceReader.ISO);
        PriceSource energyPrice = priceReader.read(PriceSeries.ENERGY);
        Optional<DayAheadReader.Undated> dayAhead =
                DayAheadReader.read(iso.section("energy"), grid.periodMicros(), priceReaders);

        List<PriceSource> prices = new ArrayList<>(reader.priceData());
        prices.addAll(priceReader.sources());
        dayAhead.ifPresent(market -> prices.addAll(market.data()));
        List<Coverage> covers = new ArrayList<>();
        reader.signalData().forEach(source -> covers.add(source.coverage()));
        prices.forEach(source -> covers.add(source.coverage()));
        List<Gapped> gapped = Stream.concat(reader.signalData().stream(), prices.stream())
                .filter(Gapped.class::isInstance)
                .map(Gapped.class::cast)
                .toList();
        Period period = Period.read(root, covers, byFirstHour).clearOf(gapped, byFirstHour);
        TimeGrid timed = grid.from(
                period.start(),
                undated.stream().map(ServiceReader.Undated::grid).toList());
        List<Service> services =
                undated.stream().map(service -> service.from(period.start())).toList();
        services.forEach(service -> warnOfClosedGates(iso, service, timed, period.hours()));
        // The paper's market neither buys energy back nor pays for that of its calls.
        if (rules.design().sells() || rules.design().pricesActivation()) {
            reader.warnOfSyntheticSignals();
        }
        return new Iso(
                timed,
                period.hours(),
                period.dataHours(),
                rules,
                services,
                energyPrice,
                dayAhead.map(market -> market.from(rules.design(), timed)));
    }

    static boolean alignsByFirstHour(Settings iso) {
        return iso.choice("align", Align.TIME) == Align.FIRST_HOUR;
    }

    private static void warnOfClosedGates(Settings iso, Service service, TimeGrid grid, int hours) {
        long closedMicros = service.blocks().startMicros(service.firstOpenBlock(grid));
        if (closedMicros > 6 * Time.HOUR && 10 * closedMicros > hours * Time.HOUR) {
            iso.warn("the gates for the first " + Span.hoursBegun(closedMicros)
                    + " h close before the run starts, so those hours have no awards");
        }
    }
}
