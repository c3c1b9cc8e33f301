package org.tickwatt.scenarios.internal.files;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.settings.InputException;

/**
 * Tells whether stored results came from today's scenario and data, whichever version wrote them and wherever the data
 * lay. A stored scenario is read again by this version, which adds the defaults of keys that did not exist then; files
 * are known by their checksums.
 */
public final class Precedent {
    /** Marks where a file used to be, which stored cases still say. To {@code sha256sum} it is a comment. */
    private static final String FORMER = "# was ";

    /** What releases up to 1.1.0 filled in for keys whose defaults, or whose values in the shipped rules, have been corrected. */
    private static final Config FORMER_DEFAULTS =
            ConfigFactory.parseString("back-off-mw = 0.5, shortfall = reported, min-offer-price = 0, offer-price = 0");

    private record Entry(boolean former, String sum, Path file) {}

    private final Draft draft;
    private final Map<Path, String> inputs;
    private final boolean listed;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Path, Path> moves = new TreeMap<>();

    /** The {@code inputs} are today's files, with their checksums. */
    public Precedent(Path folder, Draft draft, Map<Path, String> inputs) {
        this.draft = draft;
        this.inputs = inputs;
        Optional<String> listing = Folders.read(folder.resolve(Folders.INPUTS));
        listed = listing.isPresent();
        for (String text : listing.orElse("").lines().toList()) {
            boolean former = text.startsWith(FORMER);
            Checksums.Line.parse(former ? text.substring(FORMER.length()) : text)
                    .ifPresent(line -> entries.add(new Entry(former, line.sum(), line.file())));
        }
        for (Entry entry : entries) {
            if (!entry.sum().equals(inputs.get(entry.file()))) {
                inputs.keySet().stream()
                        .filter(file -> entry.sum().equals(inputs.get(file)))
                        .max(Comparator.comparingInt(file -> sharedTail(entry.file(), file)))
                        .ifPresent(file -> moves.put(entry.file(), file));
            }
        }
    }

    /** The first of today's files that the results were not made from. */
    public Optional<Path> changedInput() {
        return inputs.keySet().stream()
                .filter(file -> listed && !isUnchanged(file))
                .findFirst();
    }

    private boolean isUnchanged(Path file) {
        List<Entry> here = entries.stream()
                .filter(entry -> !entry.former() && entry.file().equals(file))
                .toList();
        return (here.isEmpty() ? entries : here)
                .stream().anyMatch(entry -> entry.sum().equals(inputs.get(file)));
    }

    /** A stored scenario as this version resolves it; empty if it is refused now. */
    public Optional<String> reread(String stored) {
        try {
            return Optional.of(
                    ModelReader.read(Draft.ofText(stored, draft.plugins(), draft.execAllowed(), this::locate))
                            .text());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Whether two resolved scenarios differ only in corrected defaults, which the scenario's own text leaves open. */
    public boolean agree(String reread, String today) {
        if (reread.equals(today)) {
            return true;
        }
        Config then = ConfigFactory.parseString(reread);
        Config now = ConfigFactory.parseString(today);
        for (Map.Entry<String, ConfigValue> entry :
                ConfigFactory.parseString(reread).entrySet()) {
            String path = entry.getKey();
            ConfigValue former = FORMER_DEFAULTS.root().get(path.substring(path.lastIndexOf('.') + 1));
            if (entry.getValue().equals(former) && !draft.resolved().hasPath(path)) {
                then = now.hasPath(path) ? then.withValue(path, now.getValue(path)) : then.withoutPath(path);
            }
        }
        return then.equals(now);
    }

    /** A folder, which has no checksum, goes with a file that lay in it. */
    private Path locate(Path old) {
        for (Map.Entry<Path, Path> move : moves.entrySet()) {
            if (move.getKey().startsWith(old)) {
                int depth = move.getKey().getNameCount() - old.getNameCount();
                if (depth <= sharedTail(move.getKey(), move.getValue())) {
                    return move.getValue().resolve("../".repeat(depth)).normalize();
                }
            }
        }
        return old;
    }

    private static int sharedTail(Path a, Path b) {
        int names = 0;
        while (names < Math.min(a.getNameCount(), b.getNameCount())
                && a.getName(a.getNameCount() - 1 - names).equals(b.getName(b.getNameCount() - 1 - names))) {
            names++;
        }
        return names;
    }

    /** The lines to add to a new {@code inputs.sha256}, so that the files that moved can be found again. */
    public String formerPlaces() {
        return entries.stream()
                .filter(entry -> moves.containsKey(entry.file()))
                .map(entry -> FORMER + new Checksums.Line(entry.sum(), entry.file()) + "\n")
                .collect(Collectors.joining());
    }
}
