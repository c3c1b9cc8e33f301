package org.tickwatt.release;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tickwatt.testing.Needs;

/**
 * The releases that are guarded, oldest first. Each is built from the git history and kept under {@code target/}. One call
 * of the compiler against the tests' own libraries takes a fraction of Maven's time.
 */
public enum Release {
    V1_0_0("e07deb1"),
    V1_1_0("0597acd");

    private final String commit;

    Release(String commit) {
        this.commit = commit;
    }

    public static Release latest() {
        return values()[values().length - 1];
    }

    /** By its version, as {@code 1.1.0}. */
    public static Optional<Release> named(String version) {
        return Stream.of(values())
                .filter(each -> each.toString().equals(version))
                .findFirst();
    }

    /** Its version. */
    @Override
    public String toString() {
        return name().substring(1).replace('_', '.');
    }

    /** Runs one of its commands in this process. It must succeed, and what it printed is returned. */
    public String run(Object... args) {
        return ReleaseLoader.run(this, args);
    }

    /** A checkout of the release. Its launcher builds it with Maven when first called. */
    public Path source() {
        return cached("source", folder -> {
            Needs.present(hasHistory(), "git and the history back to commit " + commit + " (git fetch --unshallow)");
            Path archive = folder.resolve("source.tar");
            call(Needs.ROOT, List.of("git", "archive", "--output", archive.toString(), commit));
            call(folder, List.of("tar", "xf", archive.toString()));
            Files.delete(archive);
        });
    }

    /** All of the release's modules, without their libraries. */
    public Path jar() {
        return built().resolve("tickwatt.jar");
    }

    /** A folder with the jar of the release's example plug-ins. */
    public Path plugins() {
        return built().resolve("plugins");
    }

    /** A jar with the release's example script, {@code Flywheel}. */
    public Path script() {
        return built().resolve("script.jar");
    }

    /** The class path of this process without Tickwatt itself. */
    public static List<Path> libraries() {
        return classPath().filter(entry -> !isOwn(entry)).toList();
    }

    /** Today's modules, each a jar or a folder of classes. */
    public static List<Path> today() {
        return classPath()
                .filter(entry -> isOwn(entry) && Files.exists(entry))
                .filter(entry -> !entry.startsWith(Needs.ROOT.resolve("src-test")))
                .toList();
    }

    private static Stream<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath());
    }

    private static boolean isOwn(Path entry) {
        return Files.isDirectory(entry) || entry.getFileName().toString().startsWith("tickwatt");
    }

    public static String join(List<Path> classPath) {
        return classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private Path built() {
        Path source = source();
        return cached("jars", folder -> {
            Path examples = source.resolve("scenarios/examples");
            List<Path> roots =
                    new ArrayList<>(List.of(examples.resolve("plugin/src/main"), examples.resolve("script")));
            List<Path> modules = mainFolders(source);
            roots.addAll(modules);
            Path classes = Files.createDirectory(folder.resolve("classes"));
            compile(roots, classes);

            List<String> product = new ArrayList<>(List.of("-C", classes.toString(), "org/tickwatt"));
            for (Path module : modules) {
                for (String kind : List.of("resources", "resources-filtered")) {
                    Path resources = module.resolve(kind);
                    for (Path file : files(resources)) {
                        product.addAll(List.of(
                                "-C",
                                resources.toString(),
                                resources.relativize(file).toString()));
                    }
                }
            }
            pack(folder.resolve("tickwatt.jar"), product);
            pack(folder.resolve("script.jar"), List.of("-C", classes.toString(), "Flywheel.class"));
            String services = examples.resolve("plugin/src/main/resources").toString();
            pack(
                    Files.createDirectory(folder.resolve("plugins")).resolve("example.jar"),
                    List.of("-C", classes.toString(), "org/example", "-C", services, "META-INF"));
        });
    }

    /** Each module's {@code src/main}. */
    private static List<Path> mainFolders(Path source) throws IOException {
        try (Stream<Path> folders = Files.list(source)) {
            return folders.map(folder -> folder.resolve("src/main"))
                    .filter(Files::isDirectory)
                    .sorted()
                    .toList();
        }
    }

    /** A library that a release needs and today's code has dropped belongs in this module's pom.xml. */
    private void compile(List<Path> roots, Path classes) throws IOException {
        Path javac = Path.of(System.getProperty("java.home"), "bin", "javac");
        List<String> command = new ArrayList<>(List.of(
                javac.toString(), "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Xmn200m", "-proc:none"));
        command.addAll(List.of("--release", "17", "-encoding", "UTF-8", "-XDstringConcat=inline"));
        command.addAll(List.of("-cp", join(libraries()), "-d", classes.toString()));
        for (Path root : roots) {
            files(root).stream()
                    .map(Path::toString)
                    .filter(name -> name.endsWith(".java"))
                    .forEach(command::add);
        }
        call(classes, command);
    }

    /** In the order of their names; none if there is no such folder. */
    public static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static Path pack(Path jar, List<String> contents) {
        Stream<String> options = Stream.of("--create", "--no-compress", "--file", jar.toString());
        String[] args = Stream.concat(options, contents.stream()).toArray(String[]::new);
        if (ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, args) != 0) {
            throw new IllegalStateException("cannot pack " + jar);
        }
        return jar;
    }

    private boolean hasHistory() {
        try {
            call(Needs.ROOT, List.of("git", "cat-file", "-e", commit + "^{commit}"));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private void call(Path folder, List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed on release " + commit + ":\n" + said);
        }
    }

    /** Fills an empty folder. */
    public interface Recipe {
        void make(Path folder) throws IOException;
    }

    /** A folder that is made once. It appears whole or not at all, and a second process waits for the first. */
    public synchronized Path cached(String name, Recipe recipe) {
        Path home = Needs.ROOT.resolve("src-test/target/release-" + commit);
        Path folder = home.resolve(name);
        try {
            Files.createDirectories(folder.getParent());
            try (FileChannel lock =
                    FileChannel.open(Path.of(folder + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                var unused = lock.lock();
                if (!Files.exists(folder)) {
                    Path part = Files.createTempDirectory(home, "part");
                    recipe.make(part);
                    Files.move(part, folder);
                }
            }
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
