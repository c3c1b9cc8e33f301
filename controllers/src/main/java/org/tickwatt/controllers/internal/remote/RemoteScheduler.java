package org.tickwatt.controllers.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.tickwatt.actors.internal.Stopwatch;
import org.tickwatt.controllers.Outlook;
import org.tickwatt.controllers.Schedule;
import org.tickwatt.controllers.Scheduler;
import org.tickwatt.controllers.internal.Brief;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;

/** Asks a peer for each plan, and serves the trials that it wants first. */
public final class RemoteScheduler implements Scheduler {
    private final Dialogue dialogue;
    private final ObjectNode greeting;
    private final Brief brief;
    private boolean opened;
    private boolean replans;
    private Requests.Signals signals = Requests.Signals.PACKED;

    public RemoteScheduler(Dialogue dialogue, ObjectNode greeting, Brief brief) {
        this.dialogue = dialogue;
        this.greeting = greeting;
        this.brief = brief;
    }

    @Override
    public Schedule plan(Outlook outlook) {
        if (!opened) {
            // A program's start-up is no part of its first solve.
            Stopwatch.untimed(this::open);
        }
        return ask("plan", outlook);
    }

    private void open() {
        Answer answer = dialogue.open(greeting).only(List.of("protocol", "signal", "replan"));
        signals = answer.choice("signal", Requests.Signals.PACKED);
        replans = answer.flag("replan");
        opened = true;
    }

    @Override
    public Optional<Schedule> replan(Outlook outlook) {
        return replans ? Optional.of(ask("replan", outlook)) : Optional.empty();
    }

    private Schedule ask(String type, Outlook outlook) {
        Answer answer =
                dialogue.ask(Requests.situation(type, outlook, brief.iso().grid(), signals));
        while (answer.has("try")) {
            answer = dialogue.ask(Trial.of(answer, outlook, brief.battery()));
        }
        return new PlanReader(answer, outlook).schedule(outlook.dueSlots());
    }

    @Override
    public void close() {
        dialogue.close();
    }
}
