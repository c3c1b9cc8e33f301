package org.tickwatt.scenarios.internal.model;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.tickwatt.controllers.ControllerProvider;
import org.tickwatt.controllers.internal.ProcessController;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Providers;
import org.tickwatt.market.GridProvider;
import org.tickwatt.market.PriceProvider;
import org.tickwatt.market.SignalProvider;
import org.tickwatt.market.protocol.AgentProvider;
import org.tickwatt.market.protocol.ClearingProvider;
import org.tickwatt.market.protocol.TapProvider;
import org.tickwatt.plant.PlantProvider;
import org.tickwatt.plant.followers.FollowerProvider;
import org.tickwatt.plant.followers.SplitProvider;
import org.tickwatt.settings.InputException;
import org.tickwatt.settings.Settings;

/** The types that a scenario can name: the built-in ones and plug-ins alike. */
public record Plugins(List<?> providers, List<Path> jars) {
    /** The interfaces whose providers are looked for. */
    private static final List<Class<?>> KINDS = List.of(
            SignalProvider.class,
            PriceProvider.class,
            ControllerProvider.class,
            PlantProvider.class,
            FollowerProvider.class,
            SplitProvider.class,
            GridProvider.class,
            AgentProvider.class,
            TapProvider.class,
            ClearingProvider.class);

    /** Providers that are made in code, of any kinds. */
    public static Plugins of(Object... providers) {
        return new Plugins(List.of(providers), List.of());
    }

    public <P> List<P> all(Class<P> kind) {
        return providers.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** A plug-in that calls its type {@code process} wins over the built-in type, which was added later. */
    public List<ControllerProvider> controllers() {
        List<ControllerProvider> all = all(ControllerProvider.class);
        return all.stream()
                .filter(own -> !(own instanceof ProcessController)
                        || all.stream()
                                .noneMatch(other -> other != own && own.type().equals(other.type())))
                .toList();
    }

    public static Plugins onClassPath() {
        return find(parent(), List.of());
    }

    /** The class path, and the jars in each folder. */
    public static Plugins in(List<Path> folders) {
        if (folders.isEmpty()) {
            return onClassPath();
        }
        List<Path> jars = new ArrayList<>();
        List<URL> urls = new ArrayList<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of(folder)) {
                List<Path> found = files.filter(file ->
                                Files.isRegularFile(file) && file.toString().endsWith(".jar"))
                        .sorted()
                        .toList();
                if (found.isEmpty()) {
                    throw new InputException("--plugins: " + Places.name(folder)
                            + (Files.exists(folder) ? " holds no .jar file." : " does not exist."));
                }
                for (Path jar : found) {
                    new JarFile(jar.toFile()).close();
                    jars.add(jar.toAbsolutePath().normalize());
                    urls.add(jar.toUri().toURL());
                }
            } catch (IOException e) {
                throw new InputException(
                        "--plugins: a jar in " + Places.name(folder) + " cannot be read: " + e.getMessage(), e);
            }
        }
        return find(new URLClassLoader(urls.toArray(URL[]::new), parent()), List.copyOf(jars));
    }

    private static ClassLoader parent() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return context != null ? context : Plugins.class.getClassLoader();
    }

    private static Plugins find(ClassLoader loader, List<Path> jars) {
        // A class that is listed as a provider of two kinds is kept once.
        Set<Class<?>> seen = new HashSet<>();
        return new Plugins(
                KINDS.stream()
                        .flatMap(kind -> load(kind, loader).stream())
                        .filter(provider -> seen.add(provider.getClass()))
                        .toList(),
                jars);
    }

    private static <P> List<P> load(Class<P> kind, ClassLoader loader) {
        try {
            return ServiceLoader.load(kind, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a plug-in cannot be loaded: " + e.getMessage(), e);
        }
    }

    public Plugins and(Plugins more) {
        return new Plugins(
                Stream.concat(providers.stream(), more.providers.stream()).toList(),
                Stream.concat(jars.stream(), more.jars.stream()).toList());
    }

    /** Finds the provider that {@code type} names, and has it read the rest of the settings. */
    static <P, R> R configure(
            List<P> providers,
            Function<P, String> typeOf,
            Settings settings,
            String fallback,
            Function<P, R> configure) {
        return Providers.configure(
                providers, typeOf, List.of(), settings, "type", settings.text("type", fallback), configure);
    }
}
