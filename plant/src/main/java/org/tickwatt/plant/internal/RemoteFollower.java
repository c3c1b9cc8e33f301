package org.tickwatt.plant.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.plant.followers.BatteryStatus;
import org.tickwatt.plant.followers.Follower;
import org.tickwatt.plant.followers.FollowerProvider;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.Split;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.plant.followers.Tick;
import org.tickwatt.settings.Settings;

/** A follower or a split in a program or a Python function. A whole fleet takes one exchange a tick. */
public final class RemoteFollower implements Follower, Split {
    private static final List<String> ANSWER = List.of("mw");

    private final Remote remote;
    private final RandomGenerator random;
    private final boolean ofAggregator;
    private volatile @Nullable Dialogue dialogue;

    private RemoteFollower(Remote remote, RandomGenerator random, boolean ofAggregator) {
        this.ofAggregator = ofAggregator;
        this.remote = remote;
        this.random = random;
    }

    public static FollowerProvider follower(String type, Function<Settings, Remote> remotes) {
        record Provider(String type, Function<Settings, Remote> remotes) implements FollowerProvider {
            @Override
            public FollowerSource configure(Settings settings) {
                Remote remote = remotes.apply(settings);
                return random -> new RemoteFollower(remote, random, false);
            }
        }
        return new Provider(type, remotes);
    }

    public static SplitProvider split(String type, Function<Settings, Remote> remotes) {
        record Provider(String type, Function<Settings, Remote> remotes) implements SplitProvider {
            @Override
            public SplitSource configure(Settings settings) {
                Remote remote = remotes.apply(settings);
                return random -> new RemoteFollower(remote, random, true);
            }
        }
        return new Provider(type, remotes);
    }

    @Override
    public double follow(Tick tick, BatteryStatus battery) {
        ObjectNode request = request(tick)
                .put("soc", battery.state().soc())
                .put("fade", battery.state().fade())
                .put("room_mwh", battery.roomMwh())
                .put("rating_mw", battery.ratingMw());
        battery.celsius().ifPresent(celsius -> request.put("temp_c", celsius));
        return ask(tick, List.of(battery), request).number("mw");
    }

    @Override
    public double[] share(Tick tick, List<BatteryStatus> members) {
        ObjectNode request = request(tick)
                .put("soc", packed(members, member -> member.state().soc()))
                .put("fade", packed(members, member -> member.state().fade()))
                .put("room_mwh", packed(members, BatteryStatus::roomMwh))
                .put("rating_mw", packed(members, BatteryStatus::ratingMw))
                .put("age_s", packed(members, BatteryStatus::ageSeconds));
        if (members.stream().anyMatch(member -> member.celsius().isPresent())) {
            request.put("temp_c", packed(members, member -> member.celsius().orElse(Double.NaN)));
        }
        return ask(tick, members, request).anyNumbers("mw");
    }

    private static ObjectNode request(Tick tick) {
        return Dialogue.request("step")
                .put("time_s", tick.timeSeconds())
                .put("request_mw", tick.requestMw())
                .put("base_point_mw", tick.basePointMw());
    }

    private static String packed(List<BatteryStatus> members, ToDoubleFunction<BatteryStatus> value) {
        double[] values = new double[members.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(members.get(i));
        }
        return Dialogue.packed(values);
    }

    private Answer ask(Tick tick, List<BatteryStatus> batteries, ObjectNode request) {
        Dialogue open = dialogue;
        if (open == null) {
            open = remote.dialogue(tick.name(), random, greeting -> describe(greeting, tick, batteries));
            dialogue = open;
        }
        return open.ask(request).only(ANSWER);
    }

    private void describe(ObjectNode greeting, Tick tick, List<BatteryStatus> batteries) {
        ArrayNode list = greeting.put("step_s", tick.stepSeconds())
                .put("aggregator", ofAggregator)
                .putArray("batteries");
        for (BatteryStatus battery : batteries) {
            list.addObject()
                    .put("name", battery.name())
                    .put("energy_mwh", battery.ratings().energyMwh())
                    .put("power_mw", battery.ratings().powerMw())
                    .put("max_charge_mw", battery.ratings().maxChargeMw())
                    .put("max_discharge_mw", battery.ratings().maxDischargeMw());
        }
    }

    @Override
    public void close() {
        Dialogue open = dialogue;
        if (open != null) {
            open.close();
        }
    }
}
