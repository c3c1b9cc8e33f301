package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.tickwatt.market.Award;
import org.tickwatt.market.Flows;
import org.tickwatt.market.PeriodSettlement;
import org.tickwatt.market.Revenue;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.Shortfall;
import org.tickwatt.market.internal.MarketRecord.Payment;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Price;
import org.tickwatt.market.protocol.Product;

/** The ISO's books for one resource. It settles each hour, from the awards, the scores and the meter. */
final class Account {
    /** Where the services' differ, a slot has the first of these that any has. */
    private static final List<Award.Basis> TELLING = List.of(
            Award.Basis.DISQUALIFIED,
            Award.Basis.LATE,
            Award.Basis.LAST_OFFER,
            Award.Basis.OFFER,
            Award.Basis.NO_OFFER);

    final Resource resource;
    final MeterLog meter;
    /** In the order of the services. */
    final List<ServiceAccount> services;

    final DayAheadAccount dayAhead;

    private final Iso iso;
    private final TimeGrid grid;
    private final BackingCheck backing;
    private final List<ServiceAccount> ofReserve;
    /** By the start of the slot. */
    private final Map<Long, Double> spentUsd = new HashMap<>();

    private long endMicros = Long.MAX_VALUE;
    private double largestBandMw;

    Account(Resource resource, Iso iso) {
        this.resource = resource;
        this.iso = iso;
        grid = iso.grid();
        meter = new MeterLog(iso);
        services = iso.services().stream()
                .map(service -> new ServiceAccount(resource, service, grid))
                .toList();
        ofReserve = iso.reserves().stream()
                .map(reserve -> services.get(iso.services().indexOf(iso.service(reserve))))
                .toList();
        dayAhead = new DayAheadAccount(resource.name(), iso.market());
        backing = new BackingCheck(iso);
    }

    void receive(Offers offers, long sentMicros) {
        for (Offers.Curve curve : offers.curves()) {
            Product product = curve.block().product();
            if (!iso.reserves().contains(product)) {
                throw new IllegalStateException(
                        resource.name() + " offered " + product.name() + ", which is no reserve of this market");
            }
        }
        services.forEach(service -> service.receive(offers, sentMicros));
        dayAhead.receive(offers.trades(), sentMicros);
    }

    void register(Registry fact, long nowMicros) {
        if (fact instanceof Registry.Metered metered) {
            meter.file(metered);
        } else if (fact instanceof Registry.Spent spent) {
            spentUsd.put(spent.startMicros(), spent.usd());
        } else {
            endMicros = nowMicros;
        }
    }

    boolean operatesAt(long micros) {
        return micros < endMicros;
    }

    /** The {@code responseMw} is scratch space for an hour of readings. */
    MarketRecord.Settled settle(SettlingHour hour, double[] responseMw, Consumer<MarketRecord> samples) {
        List<Registry.Metered> metered = meter.close(responseMw);
        List<Position> awards = new ArrayList<>();
        for (SettlingHour.Slot slot : hour.slots()) {
            awards.add(awards(slot));
        }
        List<double[]> responsesMw = ProRata.responsesMw(iso.services(), hour, awards, responseMw);
        List<Examiner.Marks> marks = new ArrayList<>();
        for (int i = 0; i < services.size(); i++) {
            marks.add(services.get(i).examine(hour, responsesMw.get(i)));
        }
        List<Payment> payments = new ArrayList<>();
        List<PeriodSettlement> settled = new ArrayList<>();
        Set<String> missed = new TreeSet<>();
        for (int i = 0; i < metered.size(); i++) {
            SettlingHour.Slot slot = hour.slots().get(i);
            BackingCheck.Finding backed = backing.check(awards.get(i), metered.get(i), hour, slot, missed::add);
            List<Payment> paid = pay(slot, marks, backed, metered.get(i).onlineShare());
            payments.addAll(paid);
            Flows flows = settledFlows(metered.get(i), hour, slot, awards.get(i));
            settled.add(settle(
                    slot,
                    metered.get(i),
                    paid,
                    flows,
                    score(marks, slot.fromStep(), slot.untilStep()),
                    backed.shortfall()));
        }
        Settlement whole = whole(hour.hour(), settled, score(marks, 0, responseMw.length));
        if (resource.keepsSample() && whole.award().bandMw() > largestBandMw) {
            largestBandMw = whole.award().bandMw();
            samples.accept(sample(hour, responseMw));
        }
        return new MarketRecord.Settled(whole, List.copyOf(settled), payments, missed);
    }

    private Position awards(SettlingHour.Slot slot) {
        return Position.of(
                iso.reserves(),
                product -> of(product).booked(slot.lot(product)).award().mw());
    }

    ServiceAccount of(Product reserve) {
        return ofReserve.get(reserve.index());
    }

    /** The mean over the services that have one. */
    private static OptionalDouble score(List<Examiner.Marks> marks, int fromStep, int untilStep) {
        DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
        for (Examiner.Marks own : marks) {
            own.over(fromStep, untilStep).score().ifPresent(scores);
        }
        return scores.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(scores.getAverage());
    }

    /** By reserve. */
    private List<Payment> pay(
            SettlingHour.Slot slot, List<Examiner.Marks> marks, BackingCheck.Finding backed, double onlineShare) {
        List<Payment> payments = new ArrayList<>();
        for (int i = 0; i < services.size(); i++) {
            Service service = services.get(i).service;
            Examiner.Grade grade = marks.get(i).over(slot.fromStep(), slot.untilStep());
            double paidShare = service.rules()
                    .backing()
                    .penalty()
                    .paidShare(grade.paidShare(), backed.backedShare(service), onlineShare);
            for (Product product : service.products()) {
                ServiceAccount.Booked booked = services.get(i).booked(slot.lot(product));
                Price price = new Price(
                        booked.usdPerMwh(), slot.lot(product).price().performanceUsdPerMwh() * grade.mileageFactor());
                payments.add(new Payment(
                        booked.award(), price, booked.award().mw() * (paidShare * grid.slotHours()), grade.score()));
            }
        }
        return payments;
    }

    /** The trades, and with them what the calls moved where that is priced. */
    private Flows settledFlows(Registry.Metered metered, SettlingHour hour, SettlingHour.Slot slot, Position awards) {
        Flows flows = metered.flows();
        if (!iso.market().pricesActivation()) {
            return flows;
        }
        double netMwh = metered.netMwh();
        if (!iso.reserves().stream().allMatch(Product::pricesActivation)) {
            Calls calls = hour.calls().slice(slot.fromStep(), slot.untilStep());
            netMwh -= ProRata.unpaidMwh(iso.reserves(), calls, awards, netMwh - flows.purchasedMwh() + flows.soldMwh());
        }
        return new Flows(Math.max(0, netMwh), Math.max(0, -netMwh), flows.chargedMwh(), flows.dischargedMwh());
    }

    private PeriodSettlement settle(
            SettlingHour.Slot slot,
            Registry.Metered metered,
            List<Payment> payments,
            Flows flows,
            OptionalDouble score,
            Shortfall shortfall) {
        Position awards = Position.of(
                iso.reserves(), product -> payments.get(product.index()).award().mw());
        SettlingHour.Lot lot = slot.dayAhead().orElse(null);
        double positionMw = lot == null ? 0 : dayAhead.settleMw(lot.block());
        OptionalDouble dayAheadUsdPerMwh = lot == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(lot.price().usdPerMwh());
        // A position is settled at its own price in place of the energy price: a sale in the revenue, a purchase in the
        // cost.
        double premiumUsd = (dayAheadUsdPerMwh.orElse(0) - slot.energyUsdPerMwh()) * grid.slotHours();
        double soldUsd = flows.soldMwh() * slot.energyUsdPerMwh();
        double purchasedUsd = flows.purchasedMwh() * slot.energyUsdPerMwh();
        double ownUsd = Objects.requireNonNullElse(spentUsd.remove(metered.startMicros()), 0.0);
        return new PeriodSettlement(
                resource.name(),
                metered.startMicros(),
                metered.startMicros() + grid.slotMicros(),
                OneReserve.reserve(iso.reserves(), awards::mw),
                basis(payments),
                metered.baselineMw(),
                OneReserve.prices(
                        iso.reserves(), product -> payments.get(product.index()).price(), awards),
                slot.energyUsdPerMwh(),
                revenue(payments, positionMw < 0 ? soldUsd - positionMw * premiumUsd : soldUsd),
                (positionMw > 0 ? purchasedUsd + positionMw * premiumUsd : purchasedUsd) + ownUsd,
                flows,
                score,
                shortfall,
                positionMw,
                dayAheadUsdPerMwh);
    }

    private static Award.Basis basis(List<Payment> payments) {
        int first = TELLING.size() - 1;
        for (Payment payment : payments) {
            first = Math.min(first, TELLING.indexOf(payment.award().basis()));
        }
        return TELLING.get(first);
    }

    private static Revenue revenue(List<Payment> payments, double energyUsd) {
        Revenue sum = new Revenue(0, 0, 0, 0, energyUsd);
        for (Payment payment : payments) {
            Product.Direction direction = payment.product().direction();
            double capabilityUsd = payment.paidMwh() * payment.price().usdPerMwh();
            sum = sum.plus(new Revenue(
                    payment.usd(),
                    direction == Product.Direction.UP ? capabilityUsd : 0,
                    direction == Product.Direction.DOWN ? capabilityUsd : 0,
                    payment.paidMwh() * payment.price().performanceUsdPerMwh(),
                    0));
        }
        return sum;
    }

    /** Means of the powers and prices, and sums of the money. Any slot without a timely offer marks the hour. */
    private Settlement whole(int hour, List<PeriodSettlement> slots, OptionalDouble score) {
        Award.Basis basis = Award.Basis.OFFER;
        double bandMw = 0;
        double purchasedMwh = 0;
        double regulationUsd = 0;
        double energyUsd = 0;
        double revenueUsd = 0;
        double costUsd = 0;
        for (PeriodSettlement slot : slots) {
            basis = basis == Award.Basis.OFFER ? slot.basis() : basis;
            bandMw += slot.award().bandMw();
            purchasedMwh += slot.flows().purchasedMwh();
            regulationUsd += slot.prices().capabilityUsdPerMw();
            energyUsd += slot.energyUsdPerMwh();
            revenueUsd += slot.revenue().totalUsd();
            costUsd += slot.costUsd();
        }
        int count = slots.size();
        return new Settlement(
                resource.name(),
                new Award(hour, bandMw / count, basis),
                purchasedMwh,
                regulationUsd / count,
                energyUsd / count,
                revenueUsd,
                costUsd,
                score);
    }

    private MarketRecord.Response sample(SettlingHour hour, double[] responseMw) {
        List<Double> requestMw = hour.slots().stream()
                .flatMapToDouble(slot -> Arrays.stream(
                        hour.calls().slice(slot.fromStep(), slot.untilStep()).chargeMw(awards(slot))))
                .boxed()
                .toList();
        return new MarketRecord.Response(
                resource.name(),
                hour.hour(),
                requestMw,
                Arrays.stream(responseMw).boxed().toList());
    }
}
