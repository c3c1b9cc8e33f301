package org.tickwatt.inputs.internal;

import java.util.List;

/** What a series measures, which sets its usual step and the columns by which known exports are recognised. */
public enum Quantity {
    SIGNAL,
    FREQUENCY,
    REGULATION_PRICE,
    PERFORMANCE_PRICE,
    MILEAGE_RATIO,
    ENERGY_PRICE;

    boolean hourly() {
        return this != SIGNAL && this != FREQUENCY;
    }

    /** As PJM, NYISO and Elexon head them. */
    List<String> knownColumns() {
        return switch (this) {
            case SIGNAL -> List.of();
            case FREQUENCY -> List.of("Frequency");
            case REGULATION_PRICE -> List.of("rmccp", "reg_ccp", "NYCA Regulation Capacity ($/MWHr)");
            case PERFORMANCE_PRICE -> List.of("rmpcp", "reg_pcp", "NYCA Regulation Movement ($/MW)");
            case MILEAGE_RATIO -> List.of("regd_hourly");
            case ENERGY_PRICE -> List.of("total_lmp_da", "total_lmp_rt", "LBMP ($/MWHr)");
        };
    }
}
