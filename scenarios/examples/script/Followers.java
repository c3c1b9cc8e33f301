import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.scenarios.Scenario;
import org.tickwatt.scenarios.results.Results;

/** One battery steers itself back to half, and an aggregator gives all its members in service the same share. */
public final class Followers {
    public static void main(String[] args) {
        Results results = Scenario.parse("""
                duration = 6h, iso.settlement = pjm-2012
                batteries.a.controller { type = constant, band-mw = 3 }
                batteries.home { count = 5, member-of = vpp }
                aggregators.vpp.controller { type = fixed-band, band-mw = 10 }
                """)
                .follower(
                        "a",
                        (tick, battery) ->
                                tick.requestMw() + 2 * (0.5 - battery.state().soc()))
                .split("vpp", (tick, members) -> {
                    double eachMw = tick.requestMw()
                            / members.stream().filter(BatteryStatus::online).count();
                    return members.stream()
                            .mapToDouble(member -> member.online() ? eachMw : 0)
                            .toArray();
                })
                .run();
        for (String name : new String[] {"a", "vpp"}) {
            System.out.printf(
                    "%s scores %.3f%n", name, results.battery(name).meanScore().orElseThrow());
        }
    }
}
