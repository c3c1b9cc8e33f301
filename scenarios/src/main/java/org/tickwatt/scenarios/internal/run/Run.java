package org.tickwatt.scenarios.internal.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tickwatt.actors.Observer;
import org.tickwatt.actors.SimulationException;
import org.tickwatt.actors.Statistics;
import org.tickwatt.actors.Transit;
import org.tickwatt.controllers.internal.SolveRecord;
import org.tickwatt.inputs.internal.Endings;
import org.tickwatt.market.internal.MarketRecord;
import org.tickwatt.plant.internal.PlantRecord;
import org.tickwatt.plant.internal.PlantSpec;
import org.tickwatt.scenarios.extension.Extension;
import org.tickwatt.scenarios.internal.model.AggregatorSpec;
import org.tickwatt.scenarios.internal.model.MemberSpec;
import org.tickwatt.scenarios.internal.model.Model;
import org.tickwatt.scenarios.results.BatterySummary;
import org.tickwatt.scenarios.results.FrequencyError;
import org.tickwatt.scenarios.results.LinkSummary;
import org.tickwatt.scenarios.results.Totals;
import org.tickwatt.scenarios.results.YearResult;

/** Runs a model, and sorts what its participants record into results for the sinks. */
public final class Run implements Observer {
    private final Members members;
    private final List<Sink> sinks;
    private final Map<String, Ledger> ledgers = new LinkedHashMap<>();
    private final Map<String, ServiceLedger> services = new LinkedHashMap<>();
    /** By the name of the aggregator, and of each member. */
    private final Map<String, FleetBooks> fleets = new HashMap<>();

    private final Frequencies frequencies = new Frequencies();
    private int settledHours;

    private Run(Model model, Members members, List<Sink> sinks) {
        this.members = members;
        this.sinks = sinks;
        Map<String, PlantSpec> plants = new HashMap<>();
        model.batteries().forEach(battery -> plants.put(battery.name(), battery.plant()));
        for (AggregatorSpec aggregator : model.aggregators()) {
            FleetBooks books = new FleetBooks(aggregator);
            fleets.put(aggregator.name(), books);
            for (AggregatorSpec.FleetMember member : aggregator.members()) {
                plants.put(member.name(), member.plant());
                fleets.put(member.name(), books);
            }
        }
        for (MemberSpec member : members.all()) {
            services.put(
                    member.name(),
                    new ServiceLedger(member.name(), model.iso(), block -> sinks.forEach(sink -> sink.service(block))));
            ledgers.put(
                    member.name(),
                    new Ledger(
                            member,
                            Optional.ofNullable(plants.get(member.name())),
                            model.aggregator(member.name()).map(aggregator -> fleets.get(aggregator.name())),
                            model.iso(),
                            members.deliveries(member),
                            members.keepsWorstHour(member)));
        }
    }

    /** Uses {@code cores} threads unless the scenario sets their number. */
    public static Outcome execute(Model model, List<Extension> extensions, List<Sink> sinks, int cores) {
        long startNanos = System.nanoTime();
        Network network = new Network(
                model,
                extensions,
                model.clock().threads() == 0 ? cores : model.clock().threads());
        Run run = new Run(model, network.members(), sinks);
        Statistics statistics = new Statistics(List.of(), 0, 0, 0);
        Optional<RuntimeException> failure = Optional.empty();
        try (Endings unused = new Endings(fault ->
                new SimulationException("a program failed at the end of the run: " + fault.getMessage(), fault))) {
            statistics = network.simulation().run(run);
        } catch (SimulationException | UncheckedIOException e) {
            failure = Optional.of(e);
        }
        Map<String, Map<String, Double>> serviceRevenueUsd = new HashMap<>();
        run.services.forEach((member, ledger) -> serviceRevenueUsd.put(member, ledger.finish()));
        List<LinkSummary> links = run.links(statistics);
        Outcome.Timing timing = new Outcome.Timing(
                (double) (System.nanoTime() - startNanos) / 1e9,
                statistics.solves(),
                (double) statistics.solveNanos() / 1e6 / (double) Math.max(1, statistics.solves()),
                links.stream().mapToLong(link -> link.traffic().sent()).sum(),
                statistics.grants(),
                network.lag());
        List<BatterySummary> summaries = new ArrayList<>();
        List<Totals> totals = new ArrayList<>();
        List<YearResult> years = new ArrayList<>();
        List<String> warnings = new ArrayList<>(run.members.warnings());
        for (Ledger ledger : run.ledgers.values()) {
            BatterySummary summary = ledger.summary();
            Totals own = ledger.totals();
            summaries.add(summary);
            totals.add(own);
            years.addAll(ledger.years());
            warnings.addAll(ledger.warnings(summary, own));
        }
        return new Outcome(
                run.settledHours,
                List.copyOf(summaries),
                List.copyOf(totals),
                List.copyOf(years),
                serviceRevenueUsd,
                links,
                run.frequencies,
                List.copyOf(warnings),
                timing,
                failure);
    }

    /** By member, and then in the order in which an hour uses them. */
    private List<LinkSummary> links(Statistics statistics) {
        Map<String, List<Statistics.Traffic>> byMember = new LinkedHashMap<>();
        for (Statistics.Traffic traffic : statistics.links()) {
            members.owner(traffic.link())
                    .ifPresent(owner -> byMember.computeIfAbsent(owner.member(), name -> new ArrayList<>())
                            .add(traffic));
        }
        return byMember.entrySet().stream()
                .flatMap(member -> member.getValue().stream()
                        .sorted(Comparator.comparing(traffic ->
                                members.owner(traffic.link()).orElseThrow().kind()))
                        .map(traffic -> new LinkSummary(member.getKey(), traffic)))
                .toList();
    }

    @Override
    public void onRecord(Object value) {
        if (value instanceof PlantRecord.Tick tick) {
            sinks.forEach(sink -> sink.tick(tick));
        } else if (value instanceof Transit transit
                && members.owner(transit.link()).isPresent()) {
            Members.Owner owner = members.owner(transit.link()).orElseThrow();
            boolean shown = owner.showcased()
                    .filter(span -> span.contains(transit.sentMicros()))
                    .isPresent();
            ledger(owner.member()).add(owner.kind(), transit);
            sinks.forEach(sink -> sink.message(owner.member(), transit, shown));
        } else if (value instanceof PlantRecord.Hour hour) {
            FleetBooks fleet = fleets.get(hour.battery());
            ledger(hour.battery()).add(fleet == null ? hour : fleet.complete(hour));
        } else if (value instanceof PlantRecord.MemberFlows slot) {
            Objects.requireNonNull(fleets.get(slot.battery())).add(slot);
        } else if (value instanceof SolveRecord solve) {
            ledger(solve.battery()).add(solve);
            sinks.forEach(sink -> sink.solve(solve));
        } else if (value instanceof MarketRecord.Settled settled) {
            settle(settled);
            FleetBooks fleet = fleets.get(settled.hour().resource());
            if (fleet != null) {
                fleet.ofMembers(settled).forEach(this::settle);
            }
        } else if (value instanceof MarketRecord.Cleared clearing) {
            Optional<FrequencyError> error = frequencies.settle(settledHours++);
            sinks.forEach(sink -> sink.clearing(clearing, error));
        } else if (value instanceof MarketRecord.Frequency hour) {
            frequencies.add(hour);
            sinks.forEach(sink -> sink.frequency(hour));
        } else if (value instanceof MarketRecord.Excursion excursion) {
            sinks.forEach(sink -> sink.excursion(excursion));
        } else if (value instanceof MarketRecord.Bid bid) {
            sinks.forEach(sink -> sink.bid(bid));
        } else if (value instanceof MarketRecord.Response sample) {
            sinks.forEach(sink -> sink.sample(sample));
        } else {
            sinks.forEach(sink -> sink.other(value));
        }
    }

    private void settle(MarketRecord.Settled settled) {
        Ledger ledger = ledger(settled.hour().resource());
        HourRow hour = ledger.settle(settled);
        sinks.forEach(sink -> sink.hour(hour));
        ledger.ifWorstSoFar(hour).ifPresent(timeline -> sinks.forEach(sink -> sink.worstHour(timeline)));
        Objects.requireNonNull(services.get(settled.hour().resource())).add(settled);
        if (!ledger.isBattery()) {
            sinks.forEach(sink -> sink.other(settled.hour()));
        }
    }

    private Ledger ledger(String battery) {
        return Objects.requireNonNull(ledgers.get(battery));
    }

    @Override
    public void onProgress(long micros) {
        sinks.forEach(sink -> sink.progress(micros));
    }
}
