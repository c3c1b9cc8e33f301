package org.tickwatt.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * One object of a scenario, such as {@code iso.signal}.
 *
 * <p>A getter without a fallback requires its key. A wrong type or value throws an {@link InputException} that names
 * the file, line and key. A key that nobody reads is refused as unknown, and every value that is read, fallbacks
 * included, goes into the run's {@code scenario.conf}. Read all that you need at once, and keep no reference to this
 * object. Only Tickwatt implements this interface; it may gain methods.
 */
public interface Settings {
    /** Whether the key is given, and is not null. */
    boolean has(String key);

    /** Whether the key is given as an object. */
    boolean hasSection(String key);

    /** Whether the key is given as a list. */
    boolean hasList(String key);

    /** A required number. */
    double number(String key, Range range);

    /** An optional number. */
    double number(String key, double fallback, Range range);

    /** A required list of numbers. */
    List<Double> numbers(String key, Range range);

    /** An optional whole number from {@code min} to {@code max}. */
    long integer(String key, long fallback, long min, long max);

    /** An optional {@code true} or {@code false}. */
    boolean flag(String key, boolean fallback);

    /** A required text. */
    String text(String key);

    /** An optional text. */
    String text(String key, String fallback);

    /** A required list of texts. */
    List<String> texts(String key);

    /** A required span such as {@code 30s} or {@code 2h}: not negative, in whole microseconds, with its unit. */
    Duration duration(String key);

    /** An optional span. */
    Duration duration(String key, Duration fallback);

    /** A required choice. The constant {@code STAND_DOWN} is written {@code stand-down}. */
    <E extends Enum<E>> E choice(String key, Class<E> type);

    /** An optional choice. */
    <E extends Enum<E>> E choice(String key, E fallback);

    /** An existing file, relative to the scenario file that names it. Its checksum is stored with the results. */
    Path path(String key);

    /** As {@link #path}, for a file, a glob or a list of them. A glob's matches come in the order of their names. */
    List<Path> paths(String key);

    /** An existing folder; by default that of the scenario file in which {@code otherKey} is written. */
    Path folder(String key, String otherKey);

    /** The settings in another HOCON file, which the key names as for {@link #path}. */
    Settings document(String key);

    /** Stores the checksum of a further file on which the results depend. */
    void dependsOn(Path file);

    /** Refuses the key unless the user allowed the scenario to start programs, with {@code --allow-exec}. */
    void requireExec(String key);

    /** A nested object, which is empty if it is not given. */
    Settings section(String key);

    /** A list of objects, which is empty if it is not given. */
    List<Settings> sections(String key);

    /** The keys given here, sorted, for objects whose keys are the user's own names. */
    List<String> keys();

    /** An error to throw, which reads "file:line: full.key " and then {@code complaint}. */
    InputException error(String key, String complaint);

    /** Adds a line to what {@code tickwatt check} says about this object, such as how a file was read. */
    void note(String line);

    /** Warns the user before the run starts. */
    void warn(String line);
}
