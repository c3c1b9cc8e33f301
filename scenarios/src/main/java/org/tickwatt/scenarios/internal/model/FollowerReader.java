package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.ConfigSettings;
import org.tickwatt.inputs.internal.Providers;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.internal.Timeline;
import org.tickwatt.plant.followers.FollowerProvider;
import org.tickwatt.plant.followers.FollowerSource;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.plant.followers.SplitSource;
import org.tickwatt.plant.internal.ProportionalSplit;
import org.tickwatt.plant.internal.RemoteFollower;
import org.tickwatt.settings.Settings;

/** Reads a battery's {@code follower} and an aggregator's {@code split}. Each is a name, or an object with a {@code type}. */
final class FollowerReader {
    private static final String FOLLOWER = "follower";
    private static final String PROCESS = "process";

    private final Events events;
    private final List<FollowerProvider> followers;
    private final List<SplitProvider> splits;

    FollowerReader(Events events, Plugins plugins) {
        this.events = events;
        followers = Stream.concat(
                        Stream.of(RemoteFollower.follower(PROCESS, own -> Remote.program(own, FOLLOWER))),
                        plugins.all(FollowerProvider.class).stream())
                .toList();
        splits = Stream.concat(
                        Stream.of(
                                ProportionalSplit.BY_ROOM,
                                ProportionalSplit.PRO_RATA,
                                RemoteFollower.split(PROCESS, own -> Remote.program(own, FOLLOWER))),
                        plugins.all(SplitProvider.class).stream())
                .toList();
    }

    /** Call after the battery's model is read. Gives each battery's by its paths, since an event at the start may set one apart. */
    Function<List<List<String>>, Optional<FollowerSource>> followers(ConfigSettings group) {
        if (ConfigSettings.isTaken(group, FOLLOWER)) {
            return paths -> Optional.empty();
        }
        Optional<FollowerSource> written = follower(group);
        return paths -> {
            Timeline<Optional<FollowerSource>> scripted = events.of(group, paths, FOLLOWER, written, this::follower);
            if (scripted.values().size() > 1) {
                throw group.error(
                        FOLLOWER, "cannot change during a run; an event can set it only from 0s on, for good.");
            }
            return scripted.at(0);
        };
    }

    private Optional<FollowerSource> follower(ConfigSettings battery) {
        return battery.has(FOLLOWER)
                ? Optional.of(configure(
                        battery, FOLLOWER, "", followers, FollowerProvider::type, FollowerProvider::configure))
                : Optional.empty();
    }

    SplitSource split(ConfigSettings aggregator) {
        return configure(
                aggregator,
                "split",
                ProportionalSplit.BY_ROOM.type(),
                splits,
                SplitProvider::type,
                SplitProvider::configure);
    }

    private static <P, S> S configure(
            ConfigSettings parent,
            String key,
            String fallback,
            List<P> providers,
            Function<P, String> typeOf,
            BiFunction<P, Settings, S> configure) {
        boolean object = parent.hasSection(key);
        Settings own = object ? parent.section(key) : parent.emptySection(key);
        String type = object ? own.text("type") : parent.text(key, fallback);
        return Providers.configure(
                providers,
                typeOf,
                List.of(),
                object ? own : parent,
                object ? "type" : key,
                type,
                p -> configure.apply(p, own));
    }
}
