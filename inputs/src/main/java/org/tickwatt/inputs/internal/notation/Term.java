package org.tickwatt.inputs.internal.notation;

import java.util.Set;

/** What the words of a header may mean, in the languages in which markets publish. Accents are left off. */
public enum Term {
    BEGIN(
            "begin beginning start starting from hb von ab anfang beginn debut desde inicio inizio dalle van vanaf fra fran od alku"),
    END(
            "end ending ended to until till he bis ende fin hasta fim fine alle tot eind einde til slut slutt loppu koniec"),
    HOUR(
            "hour hours hr hrs he hb h stunde std heure heures hora horas ora ore uur timme timer tunti godzina godz hodina saat"),
    HALF_HOUR("half halfhour halbstunde demi"),
    QUARTER("quarter quarterhour qh viertelstunde quart cuarto quarto kwartier kvart kvarter kwadrans"),
    PERIOD(
            "period periode periodo perioda interval intervall intervalle intervalo intervallo slot block blok bloc bloque"
                    + " sp tp isp ptu pte mtu efa okres"),
    MINUTE("minute minutes min minuto minuut minut minuta"),
    YEAR("year yr jahr annee ano anno jaar rok vuosi"),
    MONTH("month monat mois mes mese maand miesiac"),
    DAY("day tag jour dia giorno dag dzien"),
    TIME("time timestamp datetime date datum fecha data dato zeit uhrzeit tijd tid czas epoch unix delivery settlement"
            + " trading market"),
    UTC("utc gmt"),
    LOCAL("local lokal locale"),
    TIME_ZONE("timezone tz offset zeitzone fuseau huso tijdzone"),
    /** A time that is not the row's own. */
    PUBLISHED("modified updated published publish publication created issued retrieved downloaded saved exported"
            + " generated asof"),
    REPEATED("dst repeated repeat fold duplicate daylight summer sommerzeit"),
    /** Of a column that names a series. */
    LABEL("id ptid node pnode zone area region bus unit tender version run sequence"),
    VALUE("price prices preis prix precio prezzo prijs pris cena cost rate per usd eur gbp dollars euros mw mwh kwh"),
    DEVIATION("deviation dev delta error abweichung frequenzabweichung ecart desviacion afwijking");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an immutable set.
    private final Set<String> words;

    Term(String words) {
        this.words = Set.of(words.split(" ", -1));
    }

    boolean has(String word) {
        return words.contains(word);
    }

    static boolean any(String word) {
        for (Term term : values()) {
            if (term.has(word)) {
                return true;
            }
        }
        return false;
    }
}
