package org.tickwatt.scenarios.internal.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Laws;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.settings.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "ageing", description = "Prints a built-in ageing law, to copy and change, or lists the laws.")
final class AgeingCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "What ageing calls it, such as gasper-lfp.")
    private @Nullable String name;

    @Override
    public Integer call() {
        if (name == null) {
            for (String known : Laws.NAMES) {
                out().println(String.format(Locale.ROOT, "%-11s %s", known, Laws.description(known)));
            }
        } else if (Laws.NAMES.contains(name)) {
            out().print(Laws.text(name));
        } else {
            throw new InputException("there is no ageing law " + Places.quote(name) + Spelling.hint(name, Laws.NAMES));
        }
        return 0;
    }
}
