package org.tickwatt.inputs.internal.notation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tickwatt.inputs.internal.Unit;
import org.tickwatt.inputs.internal.Unit.Dimension;
import org.tickwatt.inputs.internal.UnitWords;

/**
 * The unit of a price, as a header states it.
 *
 * @param name as the setting {@code unit} would give it
 * @param factor turns a value into one of the currency for each MW or MWh; NaN if the unit is unclear
 * @param hours for which a value pays, if {@code covers} is {@code TIME}
 */
public record PriceUnit(String name, double factor, Covers covers, double hours) {
    public static final PriceUnit NONE = new PriceUnit("", 1, Covers.UNSTATED, 1);

    /** For how long a value pays a MW. */
    public enum Covers {
        UNSTATED,
        /** As in EUR/MW, which some publishers write for an hour and some for a block. */
        HOUR_OR_ROW,
        BLOCK,
        TIME
    }

    /** Of a header, or of the setting. */
    public static PriceUnit of(String header) {
        UnitWords words = UnitWords.of(header);
        List<Integer> priced =
                words.indices().filter(i -> isPriced(words, i)).boxed().toList();
        List<Integer> found = priced.isEmpty()
                ? words.indices().filter(i -> standsAlone(words, i)).boxed().toList()
                : priced;
        return found.isEmpty() ? withoutAmount(words) : agreed(words, found);
    }

    /** Prose may speak of other things, so only a whole unit counts, such as ct/kWh, and none that follows a figure. */
    public static PriceUnit ofTitle(String title) {
        UnitWords words = UnitWords.of(title);
        List<Integer> found = words.indices()
                .filter(i -> isPriced(words, i) && words.isPer(i - 1))
                .filter(i -> words.unit(i - 2, Dimension.MONEY).isPresent() && !words.isNumber(i - 3))
                .boxed()
                .toList();
        return found.isEmpty() ? NONE : agreed(words, found);
    }

    public boolean isStated() {
        return !equals(NONE);
    }

    /** Whether it says what is priced, as "per hour" alone does not. */
    public boolean hasAmount() {
        UnitWords words = UnitWords.of(name);
        return words.indices().anyMatch(i -> amount(words, i).isPresent());
    }

    public boolean isClear() {
        return Double.isFinite(factor) && factor > 0 && hours > 0;
    }

    /** Whether the two read a value alike. */
    public boolean agreesWith(PriceUnit other) {
        return factor / hours == other.factor / other.hours;
    }

    private static PriceUnit agreed(UnitWords words, List<Integer> amounts) {
        PriceUnit first = at(words, amounts.get(0));
        return amounts.stream().allMatch(i -> at(words, i).agreesWith(first)) ? first : unclear(first.name);
    }

    private static PriceUnit unclear(String name) {
        return new PriceUnit(name, Double.NaN, Covers.UNSTATED, 1);
    }

    private static Optional<Unit> amount(UnitWords words, int index) {
        return words.unit(index, Dimension.CAPACITY, Dimension.ENERGY);
    }

    /** As in EUR/kWh, per 100 kWh or eur_kwh. */
    private static boolean isPriced(UnitWords words, int index) {
        return amount(words, index).isPresent()
                && (words.isPer(words.isNumber(index - 1) ? index - 2 : index - 1)
                        || words.unit(index - 1, Dimension.MONEY).isPresent());
    }

    /** As in price_kwh; but 3500 kWh names a tariff. */
    private static boolean standsAlone(UnitWords words, int index) {
        return amount(words, index)
                        .filter(unit -> unit != Unit.WH && unit != Unit.GW)
                        .isPresent()
                && !words.isNumber(index - 1);
    }

    private static PriceUnit at(UnitWords words, int index) {
        Unit amount = amount(words, index).orElseThrow();
        String count = words.isNumber(index - 1) ? words.word(index - 1) : "";
        int before = count.isEmpty() ? index - 1 : index - 2;
        int money = money(words, words.isPer(before) ? before - 1 : before);
        double factor = words.unit(money, Dimension.MONEY).map(Unit::size).orElse(1.0)
                / (amount.size() * (count.isEmpty() ? 1 : Double.parseDouble(count)));
        String name = (money < 0 ? "$" : words.word(money)) + "/" + count + words.word(index);
        if (isMultiple(words, words.isPer(before) ? before - 1 : before)) {
            return unclear(name);
        }
        return amount.dimension() == Dimension.ENERGY
                ? new PriceUnit(name, factor, Covers.TIME, 1)
                : new PriceUnit(name, factor, Covers.HOUR_OR_ROW, 1).withSpan(words, index);
    }

    /** As 0.01 EUR and $1000 are, and the dollars of 2020 are not. */
    private static boolean isMultiple(UnitWords words, int money) {
        return IntStream.of(money - 1, money)
                .anyMatch(i -> words.word(i).matches("(?i)0\\.0*1|10{2,}|000|thousands?|millions?|tsd|mio")
                        && words.unit(i == money ? i - 1 : money, Dimension.MONEY)
                                .isPresent()
                        && (i == money || words.word(i - 1).matches("\\(|in")));
    }

    /** The index of the word that names the money, or -1. It is looked for first just before what is priced. */
    private static int money(UnitWords words, int expected) {
        Optional<Unit> there = words.unit(expected, Dimension.MONEY);
        if (there.equals(Optional.of(Unit.CURRENCY))) {
            return isFraction(words, expected - 1) ? expected - 1 : expected;
        }
        // In p_mw, the p is a price.
        boolean name = there.equals(Optional.of(Unit.SHORT_CENT))
                && !words.isPer(expected + 1)
                && amount(words, expected + 1).filter(Unit.KWH::equals).isEmpty();
        if (there.isPresent() && !name) {
            return expected;
        }
        return words.indices().filter(i -> isFraction(words, i)).findFirst().orElse(-1);
    }

    /** Whether the word is a cent wherever it stands. A short one must follow a bracket or "in", as CT may be a zone. */
    private static boolean isFraction(UnitWords words, int index) {
        boolean marked =
                words.word(index - 1).matches("\\(|in") && words.word(index).matches("cts?|p|c");
        return marked
                || words.unit(index, Dimension.MONEY)
                        .filter(unit -> unit == Unit.CENT || unit == Unit.MILL)
                        .isPresent();
    }

    /** Cents do not say of what, and a price for a therm or a tonne is none of power. */
    private static PriceUnit withoutAmount(UnitWords words) {
        PriceUnit timed = NONE.withSpan(words, -2);
        boolean inCents = words.indices().anyMatch(i -> isFraction(words, i));
        boolean foreign = !timed.isStated()
                && words.indices()
                        .anyMatch(i -> words.unit(i, Dimension.MONEY).equals(Optional.of(Unit.CURRENCY))
                                && words.isPer(i + 1)
                                && words.unit(i + 2, Dimension.MONEY).isEmpty());
        return inCents || foreign ? unclear("?") : timed;
    }

    /** Adds the time for which the amount at this index is paid, as in /30min, per block or MW-day. */
    private PriceUnit withSpan(UnitWords words, int amount) {
        String start = name.isEmpty() ? "$" : name;
        for (int i = 0; i < words.words().size(); i++) {
            Optional<Unit> span = words.unit(i, Dimension.TIME, Dimension.PRODUCT);
            boolean counted = words.isNumber(i - 1);
            int before = counted ? i - 2 : i - 1;
            boolean joined = words.word(before).matches("(?i)and|und") && before == amount + 1;
            if (span.isEmpty() || !(words.isPer(before) || joined || (i == amount + 1 && isSuffix(words, i)))) {
                continue;
            }
            String count = counted ? words.word(i - 1) : "";
            if (span.get() == Unit.BLOCK) {
                return new PriceUnit(start + "/block", factor, Covers.BLOCK, 1);
            }
            double seconds =
                    (counted ? Double.parseDouble(count) : 1) * span.get().size();
            return new PriceUnit(start + "/" + count + words.word(i), factor, Covers.TIME, seconds / 3600);
        }
        return this;
    }

    /** After MW, "min" is the least price, and "day ahead" a market. */
    private static boolean isSuffix(UnitWords words, int index) {
        return words.word(index).matches("(?i)h|(?!min|product|period|interval)\\p{L}{2,}")
                && !words.word(index + 1).matches("(?i)ahead|ending|beginning");
    }
}
