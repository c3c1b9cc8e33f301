package org.tickwatt.scenarios.results;

import java.util.List;
import java.util.Optional;
import org.tickwatt.market.Clearing;

/**
 * What a run produced. Only Tickwatt implements this interface; it may gain methods.
 */
public interface Results {
    /** In the order of their names, and then an extension's members as they joined. */
    List<BatterySummary> batteries();

    /** The summary of one battery; throws {@link IllegalArgumentException} if there is none of this name. */
    default BatterySummary battery(String name) {
        return batteries().stream()
                .filter(battery -> battery.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the scenario has no battery " + name));
    }

    /** By hour, and then by battery. */
    List<HourResult> hours();

    /** By hour, battery and time. In a market of whole hours there is one for each hour. */
    default List<PeriodResult> periods() {
        return records(PeriodResult.class);
    }

    /** By battery, and then by year. */
    default List<YearResult> years() {
        return records(YearResult.class);
    }

    /** For each battery, service and block, as the blocks end. */
    default List<ServiceResult> services() {
        return records(ServiceResult.class);
    }

    /** Revenue by product and energy; throws {@link IllegalArgumentException} if there is no battery of this name. */
    default Totals totals(String battery) {
        return records(Totals.class).stream()
                .filter(totals -> totals.battery().equals(battery))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the scenario has no battery " + battery));
    }

    /** The market, by hour. */
    List<Clearing> market();

    /** Each battery's links. */
    List<LinkSummary> links();

    /** In the ISO's area. Present if the scenario has a grid, or its signal models one. */
    Optional<FrequencyError> frequency();

    /** The frequency of each of the grid's areas, in the order of their names. */
    default List<AreaFrequency> areas() {
        return List.of();
    }

    /** What an extension's participants recorded, and the settlements of its resources, in the order of events. */
    <T> List<T> records(Class<T> type);

    /** What the command line would warn of, such as gaps that were filled. */
    List<String> warnings();
}
