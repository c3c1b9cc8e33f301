package org.tickwatt.inputs.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that a header may state: of prices, of frequencies and of a lab's profile. */
public enum Unit {
    NANOSECOND(Dimension.TIME, 1e-9, "(?-i:ns)|nanoseconds?"),
    MICROSECOND(Dimension.TIME, 1e-6, "[uµμ]s(ecs?)?|micros(econds?)?"),
    MILLISECOND(Dimension.TIME, 1e-3, "ms(ecs?)?|millis(econds?)?"),
    SECOND(Dimension.TIME, 1, "s|secs?|seconds?|sek(unden)?"),
    MINUTE(Dimension.TIME, 60, "mins?|minute[sn]?"),
    HOUR(Dimension.TIME, 3600, "h|hrs?|hours?|std|stunden?"),
    DAY(Dimension.TIME, 86_400, "d|days?|tage?"),
    WEEK(Dimension.TIME, 168 * 3600, "wk|weeks?|woche"),
    MONTH(Dimension.TIME, 730 * 3600, "mo|months?|monat"),
    YEAR(Dimension.TIME, 8760 * 3600, "yr|years?|jahr"),
    /** As long as the market's product lasts. */
    BLOCK(Dimension.PRODUCT, 1, "blocks?|product|produkt|period|interval|efa|isp|mtu"),

    PICOAMPERE(Dimension.CURRENT, 1e-12, "(?-i:pA)|picoamp(ere)?s?"),
    NANOAMPERE(Dimension.CURRENT, 1e-9, "na|nanoamp(ere)?s?"),
    MICROAMPERE(Dimension.CURRENT, 1e-6, "[uµμ]a(mps?)?|microamp(ere)?s?"),
    MILLIAMPERE(Dimension.CURRENT, 1e-3, "ma(mps?)?|milliamp(ere)?s?"),
    AMPERE(Dimension.CURRENT, 1, "a|amp(ere)?s?"),
    KILOAMPERE(Dimension.CURRENT, 1e3, "ka|kiloamp(ere)?s?"),
    MICROVOLT(Dimension.VOLTAGE, 1e-6, "[uµμ]v(olts?)?|microvolts?"),
    MILLIVOLT(Dimension.VOLTAGE, 1e-3, "mv(olts?)?|millivolts?"),
    VOLT(Dimension.VOLTAGE, 1, "v|volts?"),
    KILOVOLT(Dimension.VOLTAGE, 1e3, "kv|kilovolts?"),
    MICROWATT(Dimension.POWER, 1e-6, "[uµμ]w(atts?)?|microwatts?"),
    MILLIWATT(Dimension.POWER, 1e-3, "(?!(?-i:MW))mw(atts?)?|milliwatts?"),
    WATT(Dimension.POWER, 1, "w|watts?"),
    KILOWATT(Dimension.POWER, 1e3, "kw|kilowatts?"),

    MICROHERTZ(Dimension.FREQUENCY, 1e-6, "[uµμ]hz|microhertz"),
    MILLIHERTZ(Dimension.FREQUENCY, 1e-3, "mhz|millihertz"),
    CENTIHERTZ(Dimension.FREQUENCY, 1e-2, "chz|centihertz"),
    KILOHERTZ(Dimension.FREQUENCY, 1e3, "khz"),
    HERTZ(Dimension.FREQUENCY, 1, "hz|hertz"),
    PER_UNIT(Dimension.SHARE, 1, "pu"),
    PERCENT(Dimension.SHARE, 1e-2, "%|pct|percent"),

    MILL(Dimension.MONEY, 1e-3, "mills"),
    CENT(
            Dimension.MONEY,
            1e-2,
            "¢|(euro?|€|us)?cents?|centimes?|c[eé]ntimos?|pence|(?-i:GBp)|[øö]re|rappen|paise|c€|ct€|€ct?"),
    /** These are also names and abbreviations, and so count only just before what is priced. */
    SHORT_CENT(Dimension.MONEY, 1e-2, "c|cts?|eurct|p|ore|oere|rp|snt|gr"),
    THOUSAND(Dimension.MONEY, 1e3, "k\\p{Sc}|[kt]eur|kusd|kgbp"),
    CURRENCY(Dimension.MONEY, 1, "\\p{L}*\\p{Sc}|eur(os?)?|usd|dollars?|gbp|chf|aud|cad|nzd|[nd][ok]k|sek|pln|czk|inr"),
    KW(Dimension.CAPACITY, 1e-3, "kw|kilowatts?"),
    MW(Dimension.CAPACITY, 1, "[δ∆]?mw|megawatts?"),
    GW(Dimension.CAPACITY, 1e3, "gw"),
    WH(Dimension.ENERGY, 1e-6, "whr?"),
    KWH(Dimension.ENERGY, 1e-3, "kwhr?|kilowatthours?|kilowattstunde"),
    MWH(Dimension.ENERGY, 1, "mwhr?|megawatthours?|megawattstunde"),
    GWH(Dimension.ENERGY, 1e3, "gwh"),

    /** Known only so that a column in one of them is not taken for something else. */
    OTHER(Dimension.OTHER, Double.NaN, "[uµμmk]?ahr?|[cm]?m[²2]|cm|[mk]?g|m?ohms?|degc|°c");

    /** Sizes are in s, A, V, W and Hz; and for prices in the currency, MW and MWh. */
    public enum Dimension {
        TIME,
        PRODUCT,
        CURRENT,
        VOLTAGE,
        /** Of a cell. */
        POWER,
        FREQUENCY,
        /** Of a nominal value. */
        SHARE,
        MONEY,
        /** Of a plant, for which "mw" is never a milliwatt. */
        CAPACITY,
        ENERGY,
        OTHER
    }

    private final Dimension dimension;
    private final double size;
    private final Pattern spellings;

    Unit(Dimension dimension, double size, String spellings) {
        this.dimension = dimension;
        this.size = size;
        this.spellings = Pattern.compile(spellings, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** What a word means, in one of these dimensions; in any, if none is given. */
    public static Optional<Unit> of(String word, Dimension... anyOf) {
        return Arrays.stream(values())
                .filter(unit -> anyOf.length == 0 || Arrays.asList(anyOf).contains(unit.dimension))
                .filter(unit -> unit.spellings.matcher(word).matches())
                .findFirst();
    }

    public Dimension dimension() {
        return dimension;
    }

    public double size() {
        return size;
    }
}
