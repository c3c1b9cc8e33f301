package org.tickwatt.scenarios.internal.host;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import org.tickwatt.actors.Time;
import org.tickwatt.controllers.internal.ProcessController;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Peer;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.internal.files.FolderLock;
import org.tickwatt.scenarios.internal.files.Folders;
import org.tickwatt.scenarios.internal.files.RunClaim;
import org.tickwatt.scenarios.internal.model.BatterySpec;
import org.tickwatt.scenarios.internal.model.Draft;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.internal.model.ModelReader;
import org.tickwatt.scenarios.internal.model.Plugins;
import org.tickwatt.scenarios.internal.report.Publisher;
import org.tickwatt.scenarios.internal.report.Report;
import org.tickwatt.scenarios.internal.run.Outcome;
import org.tickwatt.scenarios.internal.run.Run;
import org.tickwatt.scenarios.internal.run.Sink;
import org.tickwatt.scenarios.internal.study.Explanation;
import org.tickwatt.scenarios.internal.study.LocalWorkforce;
import org.tickwatt.scenarios.internal.study.Study;
import org.tickwatt.scenarios.internal.study.Sweep;
import org.tickwatt.scenarios.internal.study.Workforce;
import org.tickwatt.settings.InputException;

/** Carries out one order, as the command of the same name would. */
final class Job {
    private static final int MAX_AGENTS = 1000;

    private final Order order;
    private final Channels channels;
    private final Lock turn = new ReentrantLock(true);
    private final ObjectNode done = Dialogue.request("done");
    private long progress;

    Job(Order order, Channels channels) {
        this.order = order;
        this.channels = channels;
    }

    /** Returns the last message. */
    ObjectNode perform() throws InterruptedException {
        switch (order.type()) {
            case "run" -> run(draft());
            case "episode" -> episode(draft());
            case "sweep" -> sweep(draft());
            case "explain" -> explain(draft());
            case "check" -> check(draft());
            case "report" -> report(Path.of(order.out()));
            case "echo" -> echo();
            default -> throw new IllegalStateException("this jar knows no order " + order.type());
        }
        return done;
    }

    /** The benchmarks' yardstick: calls the first of Python's parts with nothing, for as long as it answers with nothing. */
    private void echo() {
        try (Peer python = channels.open("the echo")) {
            python.ask(Dialogue.request("open")
                    .put("protocol", Dialogue.PROTOCOL)
                    .put("role", "participant")
                    .put("function", 0)
                    .toString());
            String line = Dialogue.request("echo").toString();
            String answer;
            do {
                answer = python.ask(line);
            } while (answer.equals("{}"));
        }
    }

    private Draft draft() {
        Plugins plugins = Plugins.in(order.plugins().stream().map(Path::of).toList());
        String file = order.file();
        Draft draft = file != null
                ? Draft.ofFile(Path.of(file), plugins, order.allowExec())
                : Draft.ofText(order.text(), plugins, order.allowExec(), UnaryOperator.identity());
        boolean agents = order.type().equals("episode");
        return PythonFunctions.install(
                PythonParts.install(draft.withAssignments(order.assignments(), this::warn), order.parts(), channels),
                order.functions(),
                battery -> channels.open(agents ? "the agent" : "the function"),
                strategy -> agents ? strategy : new OneAtATime(strategy, turn));
    }

    private void warn(String line) {
        channels.tell(Dialogue.request("warning").put("message", line));
    }

    private void advance(long count, long total) {
        if (count != progress) {
            progress = count;
            channels.tell(Dialogue.request("progress").put("done", count).put("total", total));
        }
    }

    private void run(Draft draft) {
        Model model = ModelReader.read(draft);
        model.requireBatteries(draft);
        model.warnings().forEach(this::warn);
        Sink watcher = new Sink() {
            @Override
            public void progress(long micros) {
                advance(micros / Time.HOUR, model.iso().hours());
            }
        };
        RunClaim.Replace replace = order.force() ? RunClaim.Replace.ANY : RunClaim.Replace.SAME;
        try (RunClaim claim = RunClaim.of(folder(), new RunClaim.Request(draft, model, replace, this::warn))) {
            Outcome outcome = Publisher.run(model, List.of(), watcher, claim);
            requireSuccess(outcome);
            outcome.warnings().forEach(this::warn);
        }
    }

    private static void requireSuccess(Outcome outcome) {
        outcome.failure().ifPresent(failure -> {
            throw failure;
        });
    }

    /** A function can change without a trace in the scenario, so its results are neither resumed nor replaced unasked. */
    private Path folder() {
        Path folder = Path.of(order.out());
        if (!order.force() && order.callsPython() && Folders.firstResult(folder).isPresent()) {
            throw new InputException(Places.name(folder) + " holds results, and Tickwatt cannot tell whether the same"
                    + " functions made them; choose another folder, or replace them with force=True.");
        }
        return folder;
    }

    private void episode(Draft draft) {
        Model model = ModelReader.read(draft);
        int agents = (int)
                model.batteries().stream().filter(PythonFunctions::decidesFor).count();
        if (agents > MAX_AGENTS) {
            throw new InputException("an environment can have up to " + MAX_AGENTS + " agents, not " + agents + ".");
        }
        EpisodeSteps steps = new EpisodeSteps(model, channels.open("the environment"));
        // Each agent's solve holds a thread until all have decided, and the other batteries need one more.
        Extension stepping = hub -> hub.simulation()
                .threads(agents + Math.max(1, model.clock().threads()))
                .deliverAtOnce(SolveRecord.Started.class);
        requireSuccess(Run.execute(model, List.of(stepping), List.of(steps), 1));
        steps.rest(done);
    }

    private void sweep(Draft draft) throws InterruptedException {
        Sweep sweep = new Sweep(draft);
        warnOfFailures(sweep.run(options(sweep.size())), sweep.size());
    }

    private void explain(Draft draft) throws InterruptedException {
        Explanation explanation = new Explanation(draft);
        warnOfFailures(explanation.run(options(explanation.size())).failed(), explanation.size());
    }

    private Study.Options options(int cases) {
        return new Study.Options(folder(), order.force(), workforce(), new Study.Watcher() {
            @Override
            public void warn(String line) {
                Job.this.warn(line);
            }

            @Override
            public void finished(boolean earlier) {
                advance(progress + 1, cases);
            }
        });
    }

    private void warnOfFailures(int failed, int cases) {
        if (failed > 0) {
            warn(failed + " of " + cases + " cases failed; see the error column");
        }
    }

    /** A function that is stuck or at fault would fail every later case too, so the first failure ends its sweep. */
    private Workforce workforce() {
        Workforce local = new LocalWorkforce(
                order.jobs() > 0 ? order.jobs() : Runtime.getRuntime().availableProcessors());
        return (jobs, finished) -> local.run(jobs, result -> {
            finished.accept(result);
            if (result.error() != null && order.callsPython()) {
                throw new IllegalStateException("case " + result.index() + ": " + result.error());
            }
        });
    }

    private void check(Draft draft) {
        Sweep sweep = new Sweep(draft);
        Model model = sweep.check();
        model.requireBatteries(draft);
        model.warnings().forEach(this::warn);
        model.notes().forEach(done.putArray("notes")::add);
        done.put("hours", model.iso().hours())
                .put("start", model.iso().start().toString())
                .put(
                        "local_start",
                        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                model.iso().grid().local(0)))
                .put("cases", sweep.size())
                .put("scenario", model.text())
                .put("auction", hasAuction(draft, model));
        ArrayNode batteries = done.putArray("batteries");
        for (BatterySpec battery : model.batteries()) {
            ObjectNode entry = batteries.addObject().put("name", battery.name());
            if (PythonFunctions.decidesFor(battery)) {
                entry.put("soc", battery.plant().initial().soc())
                        .put("fade", battery.plant().initial().fade())
                        .put("fade_price", PythonFunctions.fadePrice(draft, battery.name()))
                        .setAll(ProcessController.describe(
                                battery.name(), battery.controller().at(0).brief()));
            }
        }
        model.fleetMembers().forEach(member -> batteries.addObject().put("name", member.name()));
    }

    private static boolean hasAuction(Draft draft, Model model) {
        return draft.resolved().hasPath("iso.services")
                ? model.iso().services().stream()
                        .anyMatch(service -> service.requirement().at(0).isPresent())
                : draft.resolved().hasPath("iso.clearing.requirement-mw");
    }

    private static void report(Path folder) {
        try (FolderLock unused = FolderLock.of(folder)) {
            Report.write(folder);
        }
    }
}
