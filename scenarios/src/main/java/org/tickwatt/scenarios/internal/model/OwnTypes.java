package org.tickwatt.scenarios.internal.model;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Providers;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.internal.RemoteAgent;
import org.tickwatt.market.internal.RemoteClearing;
import org.tickwatt.market.internal.RemoteTap;
import org.tickwatt.market.protocol.AgentProvider;
import org.tickwatt.market.protocol.AgentSource;
import org.tickwatt.market.protocol.ClearingProvider;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.TapProvider;
import org.tickwatt.market.protocol.TapSource;
import org.tickwatt.settings.Settings;

/** The types of the parts that only users write: a plug-in, a process, or an object or a function that a script gives. */
public final class OwnTypes {
    private static final String PROCESS = "process";

    public record AgentType(String type, Function<Settings, AgentSource> reader) implements AgentProvider {
        @Override
        public AgentSource configure(Settings settings) {
            return reader.apply(settings);
        }
    }

    public record TapType(String type, Function<Settings, TapSource> reader) implements TapProvider {
        @Override
        public TapSource configure(Settings settings) {
            return reader.apply(settings);
        }
    }

    public record ClearingType(String type, Function<Settings, ClearingSource> reader) implements ClearingProvider {
        @Override
        public ClearingSource configure(Settings settings) {
            return reader.apply(settings);
        }
    }

    private OwnTypes() {}

    static AgentSource agent(Settings settings, Plugins plugins) {
        return isProcess(settings)
                ? RemoteAgent.source(Remote.program(settings, "agent"))
                : configure(
                        settings,
                        plugins.all(AgentProvider.class),
                        AgentProvider::type,
                        AgentProvider::configure,
                        List.of());
    }

    static TapSource tap(Settings settings, Plugins plugins) {
        return isProcess(settings)
                ? RemoteTap.source(Remote.program(settings, "tap"))
                : configure(
                        settings, plugins.all(TapProvider.class), TapProvider::type, TapProvider::configure, List.of());
    }

    static ClearingSource clearing(Settings settings, Plugins plugins, List<String> builtIn) {
        return isProcess(settings)
                ? RemoteClearing.source(Remote.program(settings, "clearing"))
                : configure(
                        settings,
                        plugins.all(ClearingProvider.class),
                        ClearingProvider::type,
                        ClearingProvider::configure,
                        builtIn);
    }

    private static boolean isProcess(Settings settings) {
        return settings.text("type").equals(PROCESS);
    }

    private static <P, S> S configure(
            Settings settings,
            List<P> providers,
            Function<P, String> typeOf,
            BiFunction<P, Settings, S> configure,
            List<String> builtIn) {
        List<String> others =
                Stream.concat(builtIn.stream(), Stream.of(PROCESS)).toList();
        return Providers.configure(
                providers,
                typeOf,
                others,
                settings,
                "type",
                settings.text("type"),
                one -> configure.apply(one, settings));
    }
}
