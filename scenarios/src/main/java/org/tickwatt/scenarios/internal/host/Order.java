package org.tickwatt.scenarios.internal.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the Python package asks for.
 *
 * @param type run, episode, sweep, check, report or stop
 * @param file of the scenario; without one, it is {@code text}
 * @param assignments as for {@code --set}
 * @param functions the batteries and groups that Python decides for, with * for all
 * @param jobs how many cases run at a time, or zero for one per core
 */
record Order(
        String type,
        @Nullable String file,
        String text,
        List<String> assignments,
        List<String> functions,
        List<String> plugins,
        boolean allowExec,
        String out,
        boolean force,
        int jobs) {}
