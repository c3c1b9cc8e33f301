package org.tickwatt.scenarios.internal.study;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.files.Json;
import org.tickwatt.scenarios.internal.files.Summary;
import org.tickwatt.settings.InputException;

/** What a tuning goes by: a field of the batteries' summaries or of the frequency, to be made greatest or least. */
public record Objective(String field, boolean least) {
    public static final Objective PROFIT = new Objective("profit_usd", false);

    /** Over several batteries these are averaged, and the others summed. */
    private static final Set<String> MEANS = Set.of(
            "lifetime_days",
            "fade",
            "mean_score",
            "mean_state_age_s",
            "full_cycles",
            "round_trip_efficiency",
            "payback_days",
            "irr",
            "wear_outside_range");

    public Objective {
        List<String> fields = Stream.concat(Summary.fields().stream(), Summary.Frequency.COLUMNS.stream())
                .toList();
        if (!fields.contains(field)) {
            throw new InputException((least ? "--minimise " : "--maximise ") + Places.quote(field)
                    + " is no field of a battery's summary or of the frequency" + Spelling.hint(field, fields));
        }
    }

    boolean isOfFrequency() {
        return Summary.Frequency.COLUMNS.contains(field);
    }

    /** NaN if the run, or one of the batteries that count, has no value for it. */
    double of(Summary run, List<Summary.Battery> batteries) {
        if (isOfFrequency()) {
            return Json.MAPPER
                    .valueToTree(run.head())
                    .at(Summary.Frequency.pointer(field))
                    .asDouble(Double.NaN);
        }
        double sum = batteries.stream()
                .map(battery -> Json.MAPPER.valueToTree(battery).path(field))
                .mapToDouble(value -> value.isNumber() || value.isBoolean() ? value.asDouble() : Double.NaN)
                .sum();
        return MEANS.contains(field) ? sum / batteries.size() : sum;
    }

    /** The greater the better; a value that is missing is the worst. */
    double merit(double value) {
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : least ? -value : value;
    }

    /** What tells its tunings apart from others. Those for profit keep the words that they were first stored with. */
    String terms() {
        return equals(PROFIT) ? "" : (least ? ", least " : ", greatest ") + field;
    }
}
