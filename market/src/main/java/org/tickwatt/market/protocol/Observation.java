package org.tickwatt.market.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.market.Reading;

/**
 * What the ISO knows as it sets a closed loop's signal: only what its links have brought. It holds during the call that
 * gets it. Only Tickwatt implements this interface; it may gain methods.
 */
public interface Observation {
    /** The virtual time. */
    long nowMicros();

    /** The reserves that follow this signal. */
    List<Product> products();

    /** The market's members. The other methods take a place in this list. */
    List<String> members();

    /** The latest reading that has arrived: zero before the first, and after a retirement. */
    Reading reading(int member);

    /** What the member is to hold now. */
    Position awards(int member);

    /** The frequency less its nominal value, if the scenario has a grid. */
    OptionalDouble frequencyErrorHz();

    /** The members' regulation response together: what they metered beyond their base points. Positive charges. */
    default double responseMw() {
        double mw = 0;
        for (int member = 0, count = members().size(); member < count; member++) {
            Reading reading = reading(member);
            mw += reading.meteredMw() - reading.basePointMw();
        }
        return mw;
    }
}
