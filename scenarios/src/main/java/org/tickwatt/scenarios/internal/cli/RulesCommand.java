package org.tickwatt.scenarios.internal.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.scenarios.internal.model.RuleBooks;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "rules", description = "Prints a built-in market's settings, to copy and change, or lists the markets.")
final class RulesCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "What iso.rules calls it, such as ercot.")
    private @Nullable String name;

    @Override
    public Integer call() {
        if (name == null) {
            for (String known : RuleBooks.NAMES) {
                out().println(String.format(
                        Locale.ROOT,
                        "%-13s %s",
                        known,
                        RuleBooks.text(known).lines().findFirst().orElseThrow().substring(2)));
            }
        } else if (RuleBooks.NAMES.contains(name)) {
            out().print(RuleBooks.text(name));
        } else {
            throw new InputException("there are no rules " + Places.quote(name) + Spelling.hint(name, RuleBooks.NAMES));
        }
        return 0;
    }
}
