package org.tickwatt.market.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.tickwatt.market.Award;
import org.tickwatt.market.Offer;
import org.tickwatt.market.Settlement;
import org.tickwatt.market.SignalHour;

/** The ISO's books for one resource: its offers, awards, readings and scores. */
final class Account {
    final Resource resource;
    final MeterLog meter;

    private final PayRule rule;
    private final NavigableMap<Integer, Offer> offers = new TreeMap<>();
    private final Map<Integer, Long> offerSentMicros = new HashMap<>();
    private final Map<Integer, Award> awards = new HashMap<>();
    private final Deque<Double> scores = new ArrayDeque<>();
    private double historicScore = 1;
    private boolean disqualified;
    private int endHour = Integer.MAX_VALUE;
    private double largestBandMw;

    Account(Resource resource, PayRule rule, int openHours) {
        this.resource = resource;
        this.rule = rule;
        meter = new MeterLog(openHours);
    }

    void receive(Offer offer, long sentMicros) {
        if (sentMicros >= offerSentMicros.getOrDefault(offer.hour(), 0L)) {
            offers.put(offer.hour(), offer);
            offerSentMicros.put(offer.hour(), sentMicros);
        }
    }

    void retireBefore(int hour) {
        endHour = hour;
    }

    boolean operatesIn(int hour) {
        return hour < endHour;
    }

    /** What there is to clear when the gate closes. */
    Award.Basis basis(int hour, boolean repeatLast) {
        if (disqualified) {
            return Award.Basis.DISQUALIFIED;
        }
        if (offers.containsKey(hour)) {
            return Award.Basis.OFFER;
        }
        if (!resource.mustOffer(hour)) {
            return Award.Basis.NO_OFFER;
        }
        return repeatLast && offers.floorKey(hour) != null ? Award.Basis.LAST_OFFER : Award.Basis.LATE;
    }

    Auction.Bid bid(int hour, Award.Basis basis) {
        Map.Entry<Integer, Offer> latest = offers.floorEntry(hour);
        if (latest == null) {
            return new Auction.Bid(List.of(), historicScore);
        }
        offers.headMap(latest.getKey()).clear();
        offerSentMicros.keySet().retainAll(offers.keySet());
        boolean counts = basis == Award.Basis.OFFER || basis == Award.Basis.LAST_OFFER;
        return new Auction.Bid(counts ? latest.getValue().steps() : List.of(), historicScore);
    }

    void award(Award award) {
        awards.put(award.hour(), award);
    }

    /** @param response scratch space for an hour of readings */
    Settlement settle(
            int hour,
            SignalHour signal,
            PriceBook.Hour prices,
            double clearingUsdPerMw,
            double[] response,
            Consumer<ResponseSample> samples) {
        Award award = awards.remove(hour);
        if (award == null) {
            // Its gate closed before the run began.
            award = new Award(hour, 0, resource.mustOffer(hour) ? Award.Basis.LATE : Award.Basis.NO_OFFER);
        }
        double bandMw = award.bandMw();
        double purchaseMw = meter.close(response);
        if (resource.keepsSample() && bandMw > largestBandMw) {
            largestBandMw = bandMw;
            samples.accept(new ResponseSample(
                    resource.name(),
                    hour,
                    bandMw,
                    signal,
                    Arrays.stream(response).boxed().toList()));
        }
        OptionalDouble score = OptionalDouble.empty();
        if (bandMw > 0) {
            for (int step = 0; step < response.length; step++) {
                response[step] /= bandMw;
            }
            score = rule.scorer().score(signal, response);
            score.ifPresent(this::remember);
        }
        double share = rule.paysForPerformance() ? rule.paidShare(score.orElse(1)) : 1;
        return new Settlement(
                resource.name(),
                award,
                purchaseMw,
                clearingUsdPerMw,
                prices.energyUsdPerMwh(),
                bandMw * share * rule.fullPayUsdPerMw(clearingUsdPerMw, prices),
                purchaseMw * prices.energyUsdPerMwh(),
                score);
    }

    private void remember(double score) {
        // Rounding noise in a perfect score must not break a tie in the auction.
        scores.addLast(Math.rint(score * 1e9) / 1e9);
        if (scores.size() > rule.historyHours()) {
            scores.removeFirst();
        }
        double sum = 0;
        for (double past : scores) {
            sum += past;
        }
        historicScore = sum / scores.size();
        disqualified |= rule.paysForPerformance()
                && scores.size() == rule.historyHours()
                && historicScore < rule.minHistoricScore();
    }
}
