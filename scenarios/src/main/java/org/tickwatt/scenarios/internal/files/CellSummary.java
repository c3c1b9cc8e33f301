package org.tickwatt.scenarios.internal.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code summary.json} of one cell's run through a lab profile. The errors are simulated less measured voltage, over
 * every measured row but the first, and are left out if there is none.
 *
 * @param warnings of the cell's file and the profile; null up to 1.1.0
 * @param curtailedRows those in which the cell could not follow the profile
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record CellSummary(
        int format,
        Setup setup,
        double capacityAh,
        double ratedWh,
        int rows,
        int curtailedRows,
        @Nullable Double firstCurtailedS,
        double finalSoc,
        double maxTempC,
        @Nullable Double rmsMv,
        @Nullable Double meanErrorMv,
        @Nullable Double maxErrorMv,
        @Nullable List<String> warnings) {

    /** With the inputs' checksums, all that the results depend on. The columns name the profile's file too. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Setup(
            String cell,
            String model,
            String columns,
            double startSoc,
            double ambientC,
            @JsonProperty("transfer_w_m2k") @Nullable Double transferWM2k) {}
}
