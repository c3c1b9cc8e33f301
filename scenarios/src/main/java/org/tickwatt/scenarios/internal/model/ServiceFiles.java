package org.tickwatt.scenarios.internal.model;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.tickwatt.inputs.internal.Places;

/** Says why the jars that were given lack a type: most often, a plug-in is not listed in its service file. */
final class ServiceFiles {
    private static final String FOLDER = "META-INF/services/";

    private ServiceFiles() {}

    /** Reads every class of the jars, and so is for when something has gone wrong. */
    static String advice(List<Path> jars) {
        List<String> unlisted = new ArrayList<>();
        try {
            List<URL> urls = new ArrayList<>();
            for (Path jar : jars) {
                urls.add(jar.toUri().toURL());
            }
            try (URLClassLoader loader =
                    new URLClassLoader(urls.toArray(URL[]::new), ServiceFiles.class.getClassLoader())) {
                for (Path jar : jars) {
                    addUnlisted(jar, loader, unlisted);
                }
            }
        } catch (IOException e) {
            return "A plug-in's jar cannot be read: " + e.getMessage() + ".";
        }
        return unlisted.isEmpty()
                ? "No jar that --plugins names has such a plug-in; each must be listed in its jar's " + FOLDER + "."
                : String.join(" ", unlisted);
    }

    private static void addUnlisted(Path path, ClassLoader loader, List<String> unlisted) throws IOException {
        try (JarFile jar = new JarFile(path.toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (!entry.getName().endsWith(".class") || !text(jar, entry).contains("org/tickwatt/")) {
                    continue;
                }
                String name = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
                for (String kind : kinds(name, loader)) {
                    JarEntry list = jar.getJarEntry(FOLDER + kind);
                    if (list == null
                            || text(jar, list)
                                    .lines()
                                    .noneMatch(line ->
                                            line.replaceFirst("#.*", "").strip().equals(name))) {
                        unlisted.add(Places.name(path) + " holds the plug-in " + name
                                + ", but does not list it: put that name in the jar's file " + FOLDER + kind + ".");
                    }
                }
            }
        }
    }

    /** The provider interfaces of a class that could be a plug-in. None of its code runs. */
    private static List<String> kinds(String name, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            return Modifier.isAbstract(type.getModifiers())
                            || type.isAnonymousClass()
                            || name.startsWith("org.tickwatt.")
                    ? List.of()
                    : ancestry(type)
                            .map(Class::getName)
                            .filter(kind -> kind.matches("org\\.tickwatt\\..*Provider"))
                            .distinct()
                            .toList();
        } catch (ClassNotFoundException | LinkageError e) {
            return List.of();
        }
    }

    private static Stream<Class<?>> ancestry(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(parent -> Stream.concat(Stream.of(parent), ancestry(parent)));
    }

    private static String text(JarFile jar, JarEntry entry) throws IOException {
        try (InputStream in = jar.getInputStream(entry)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
