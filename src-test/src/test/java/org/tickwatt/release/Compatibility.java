package org.tickwatt.release;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What would stop a program written against a release from linking or compiling, as japicmp finds it. */
public final class Compatibility {
    private Compatibility() {}

    /**
     * Compares the offered packages as a whole, since a class may move between jars.
     *
     * @param modules jars, or folders of classes
     */
    public static List<String> breaks(Release release, List<Path> modules, Path scratch) throws IOException {
        List<Path> jars = new ArrayList<>();
        for (Path module : modules) {
            jars.add(
                    Files.isDirectory(module)
                            ? Release.pack(
                                    Files.createTempFile(scratch, "module", ".jar"),
                                    List.of("-C", module.toString(), "."))
                            : module);
        }
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.getFilters().getExcludes().add((ClassFilter)
                type -> type.getName().contains(".internal."));
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(withLibraries(List.of(release.jar())));
        options.setNewClassPath(withLibraries(jars));
        List<String> breaks = new ArrayList<>();
        for (JApiClass type :
                new JarArchiveComparator(options).compare(archives(List.of(release.jar())), archives(jars))) {
            String name = type.getFullyQualifiedName();
            note(name, type, breaks);
            note(name + " extends", type.getSuperclass(), breaks);
            type.getInterfaces()
                    .forEach(each -> note(name + " implements " + each.getFullyQualifiedName(), each, breaks));
            // japicmp also reports a constructor that only its own package could call.
            type.getConstructors().stream()
                    .filter(each -> each.getAccessModifier()
                            .getOldModifier()
                            .filter(AccessModifier.PACKAGE_PROTECTED::equals)
                            .isEmpty())
                    .forEach(each -> note(name + ".new", each, breaks));
            type.getMethods().forEach(each -> note(name + "." + each.getName(), each, breaks));
            type.getFields().forEach(each -> note(name + "." + each.getName(), each, breaks));
        }
        return breaks;
    }

    private static void note(String name, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private static List<String> withLibraries(List<Path> jars) {
        return Stream.concat(jars.stream(), Release.libraries().stream())
                .map(Path::toString)
                .toList();
    }

    private static List<JApiCmpArchive> archives(List<Path> jars) {
        return jars.stream()
                .map(jar -> new JApiCmpArchive(jar.toFile(), "1.0.0"))
                .toList();
    }
}
