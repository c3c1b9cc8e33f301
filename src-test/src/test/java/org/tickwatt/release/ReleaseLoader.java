package org.tickwatt.release;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.EnumMap;
import java.util.Enumeration;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a release in this process, on the libraries that are loaded already. It sees nothing of today's Tickwatt. */
final class ReleaseLoader extends URLClassLoader {
    private static final Map<Release, ReleaseLoader> LOADED = new EnumMap<>(Release.class);

    private ReleaseLoader(Release release) throws MalformedURLException {
        super(new URL[] {release.jar().toUri().toURL()}, ReleaseLoader.class.getClassLoader());
    }

    static synchronized String run(Release release, Object... args) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        StringWriter said = new StringWriter();
        try {
            if (!LOADED.containsKey(release)) {
                LOADED.put(release, new ReleaseLoader(release));
            }
            ReleaseLoader instance = LOADED.get(release);
            Thread.currentThread().setContextClassLoader(instance);
            String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
            Object status = instance.loadClass("org.tickwatt.scenarios.internal.cli.Main")
                    .getMethod("execute", String[].class, PrintWriter.class, PrintWriter.class)
                    .invoke(null, words, new PrintWriter(said), new PrintWriter(said));
            if (!status.equals(0)) {
                throw new IllegalStateException("release " + release + " failed: " + said);
            }
            return said.toString();
        } catch (ReflectiveOperationException | MalformedURLException e) {
            throw new IllegalStateException(e);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static boolean isOwn(String name) {
        return name.contains("org.tickwatt.") || name.contains("org/tickwatt/");
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!isOwn(name)) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> known = findLoadedClass(name);
            return known != null ? known : findClass(name);
        }
    }

    @Override
    public URL getResource(String name) {
        return isOwn(name) ? findResource(name) : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return isOwn(name) ? findResources(name) : super.getResources(name);
    }
}
