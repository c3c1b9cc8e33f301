package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.market.Award;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Awards;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Offers;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** One resource's offers, awards and standing in one service. */
final class ServiceAccount {
    /** What there is to clear when a gate closes. */
    record Entry(Award.Basis basis, List<Offers.Curve> curves, double historicScore) {
        List<Offer.Step> steps(Product product) {
            List<Offer.Step> steps = new ArrayList<>();
            for (Offers.Curve curve : curves) {
                if (curve.block().product().equals(product)) {
                    steps.addAll(curve.steps());
                }
            }
            return cut(steps, product.maxMw());
        }

        /** What is offered beyond the most for one resource comes off the dearest steps. */
        private static List<Offer.Step> cut(List<Offer.Step> steps, double maxMw) {
            Offer offer = new Offer(0, steps);
            return offer.totalMw() <= maxMw ? steps : offer.cheapest(maxMw).steps();
        }

        /** The steps that compete. */
        List<Offer.Step> bids(Product product) {
            return isTest() ? List.of() : steps(product);
        }

        /** A disqualified resource is given all that it offers, unpaid, to show what it can do. */
        boolean isTest() {
            return basis == Award.Basis.DISQUALIFIED;
        }
    }

    /** An award, and what each of its MW is paid for an hour. */
    record Booked(Awards.Won award, double usdPerMwh) {}

    private record Received(List<Offers.Curve> curves, long sentMicros) {}

    final Resource resource;
    final Service service;
    final Examiner examiner;
    final TrackRecord trackRecord = new TrackRecord();

    private final Standing standing;
    private final NavigableMap<Integer, Received> offers = new TreeMap<>();
    private final Map<Block, Booked> awards = new HashMap<>();

    ServiceAccount(Resource resource, Service service, TimeGrid grid) {
        this.resource = resource;
        this.service = service;
        standing = new Standing(service.rules().pay());
        examiner = new Examiner(service, grid, standing);
    }

    /** Takes the curves that are for this service. */
    void receive(Offers message, long sentMicros) {
        Map<Integer, Received> byBlock = new HashMap<>();
        for (Offers.Curve curve : message.curves()) {
            if (service.products().contains(curve.block().product())) {
                requireAllowedPrices(curve);
                byBlock.computeIfAbsent(curve.block().index(), block -> new Received(new ArrayList<>(), sentMicros))
                        .curves()
                        .add(curve);
            }
        }
        byBlock.forEach((block, received) ->
                offers.merge(block, received, (old, fresh) -> fresh.sentMicros >= old.sentMicros ? fresh : old));
    }

    private void requireAllowedPrices(Offers.Curve curve) {
        Product product = curve.block().product();
        for (Offer.Step step : curve.steps()) {
            if (step.usdPerMw() < product.minOfferUsdPerMw()) {
                throw new IllegalStateException(resource.name() + " offered " + product.name() + " at "
                        + Places.number(step.usdPerMw()) + ", below the market's min-offer-price of "
                        + Places.number(product.minOfferUsdPerMw()));
            }
        }
    }

    double historicScore() {
        return standing.historicScore();
    }

    Entry entry(int block) {
        Map.Entry<Integer, Received> latest = offers.floorEntry(block);
        Award.Basis basis = basis(block, latest != null);
        boolean counts =
                switch (basis) {
                    case OFFER, LAST_OFFER -> true;
                    case DISQUALIFIED ->
                        offers.containsKey(block)
                                && service.rules().pay().requalification().isPresent();
                    case LATE, NO_OFFER -> false;
                };
        if (latest != null) {
            offers.headMap(latest.getKey()).clear();
        }
        return new Entry(basis, latest != null && counts ? latest.getValue().curves() : List.of(), historicScore());
    }

    private Award.Basis basis(int block, boolean hasOffered) {
        if (standing.isBarred()) {
            return Award.Basis.DISQUALIFIED;
        }
        if (offers.containsKey(block)) {
            return Award.Basis.OFFER;
        }
        if (!resource.mustOffer(service, block)) {
            return Award.Basis.NO_OFFER;
        }
        return hasOffered && service.rules().late() == ServiceRules.Late.REPEAT_LAST
                ? Award.Basis.LAST_OFFER
                : Award.Basis.LATE;
    }

    void award(Awards.Won award, double usdPerMwh) {
        awards.put(award.block(), new Booked(award, usdPerMwh));
    }

    /** Of blocks whose gate has closed within the run. */
    Awards awards(List<Block> blocks) {
        List<Awards.Won> won = new ArrayList<>();
        for (Block block : blocks) {
            won.add(Objects.requireNonNull(awards.get(block)).award());
        }
        return new Awards(won, List.of());
    }

    /** A block whose gate closed before the run began has no award on the books. */
    Booked booked(SettlingHour.Lot lot) {
        return awards.computeIfAbsent(lot.block(), block -> {
            Award.Basis basis = resource.mustOffer(service, block.index()) ? Award.Basis.LATE : Award.Basis.NO_OFFER;
            return new Booked(new Awards.Won(block, 0, basis), lot.price().usdPerMwh());
        });
    }

    /** Scores the hour, block by block. */
    Examiner.Marks examine(SettlingHour hour, double[] responseMw) {
        awards.keySet().removeIf(block -> block.endMicros() <= hour.startMicros());
        Examiner.Marks marks = new Examiner.Marks();
        Product any = service.products().get(0);
        List<SettlingHour.Slot> slots = hour.slots();
        for (int first = 0, end = 1; first < slots.size(); first = end++) {
            SettlingHour.Slot slot = slots.get(first);
            while (end < slots.size()
                    && slots.get(end).lot(any).block().equals(slot.lot(any).block())) {
                end++;
            }
            Position award = Position.of(
                    service.products(),
                    product -> booked(slot.lot(product)).award().mw());
            boolean tested = booked(slot.lot(any)).award().basis() == Award.Basis.DISQUALIFIED;
            int until = slots.get(end - 1).untilStep();
            examiner.examine(award, tested, hour, slot.fromStep(), until, responseMw, marks);
            marks.over(slot.fromStep(), until)
                    .score()
                    .ifPresent(
                            score -> trackRecord.scored(slot.lot(any).block().index(), score, until - slot.fromStep()));
        }
        return marks;
    }
}
