package org.tickwatt.scenarios.extension;

import java.time.Duration;
import java.util.List;
import org.tickwatt.actors.Address;
import org.tickwatt.actors.Channel;
import org.tickwatt.actors.Link;
import org.tickwatt.actors.Simulation;
import org.tickwatt.market.Award;
import org.tickwatt.market.Clearing;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Prices;
import org.tickwatt.market.Reading;
import org.tickwatt.market.Signal;
import org.tickwatt.market.protocol.Frequency;
import org.tickwatt.market.protocol.Member;
import org.tickwatt.plant.CellState;
import org.tickwatt.plant.Site;

/**
 * Where an extension's participants connect to the ISO and the batteries. Each must listen or react to the links that it
 * receives. Only Tickwatt implements this interface; it may gain methods.
 */
public interface Hub {
    /** The links of a member in the messages of one band an hour. It offers by the gate, follows the signal, and sends a reading every step on all meter links. */
    record Membership(
            Link<Prices> prices,
            Link<Offer> offer,
            Link<Award> award,
            Link<Signal> signal,
            List<Link<Reading>> meter) {}

    /** The run that is being wired. */
    Simulation simulation();

    /** The signal, every step. */
    Link<Signal> signal(Address receiver, Channel channel);

    /**
     * The frequency of a member's area at every {@code grid.step}, over its {@code frequency} link. A member that does not ask
     * for it gets local droop with the signal, as it stands at the start of each of the ISO's steps.
     */
    default Link<Frequency> frequency(Member member) {
        throw new UnsupportedOperationException("this hub is not Tickwatt's");
    }

    /** Each hour's result, when it is settled. */
    Link<Clearing> clearings(Address receiver, Channel channel);

    /** A battery's telemetry. */
    Link<CellState> telemetry(String battery, Address receiver, Channel channel);

    /** A battery's meter, every step. */
    Link<Reading> meter(String battery, Address receiver, Channel channel);

    /**
     * Makes a participant a member of any market, under its address's name and without foresight. It is cleared, scored, checked
     * for its backing, settled and reported as a battery is. Its {@code lead}, {@code links} and other settings are those of
     * {@code agents.NAME}, if the scenario has that.
     */
    default Member join(Address member) {
        throw new UnsupportedOperationException("this hub is not Tickwatt's");
    }

    /** The same for a member whose controller and plant are two participants. Each battery of the scenario joins so. */
    default Site join(String name, Address controller, Address plant) {
        throw new UnsupportedOperationException("this hub is not Tickwatt's");
    }

    /**
     * As {@link #join(Address)}, for a market of one band an hour and a step of 2 s. These messages tell nothing of the energy
     * that a member holds, so under {@code iso.hold} it counts as unbacked.
     *
     * @param lead how long before each hour it gets its prices
     */
    Membership join(Address member, Duration lead);
}
