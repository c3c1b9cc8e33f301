package org.tickwatt.market.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tickwatt.actors.Time;
import org.tickwatt.market.Offer;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.OrderBook;

class AuctionTest {
    private record Bid(List<Offer.Step> steps, double historicScore) {}

    /** The awards are by bid. */
    private record Result(double priceUsdPerMw, List<Double> awardsMw) {}

    private static Result clear(List<Bid> bids, OptionalDouble requirementMw, double recordedUsdPerMw) {
        List<OrderBook.Step> steps = bids.stream()
                .flatMap(bid -> bid.steps().stream()
                        .map(step -> new OrderBook.Step("a", step.mw(), step.usdPerMw(), bid.historicScore())))
                .toList();
        Block block = new Block(MarketDesign.PAPER.reserves().get(0), 0, 0, Time.HOUR);
        OrderBook book = new OrderBook(0, block, requirementMw, recordedUsdPerMw, steps);
        ClearedBook cleared = new ClearedBook(book, new Auction().clear(book));
        List<Double> awardsMw = new ArrayList<>();
        int from = 0;
        for (Bid bid : bids) {
            awardsMw.add(cleared.share(from, from + bid.steps().size()).mw());
            from += bid.steps().size();
        }
        return new Result(cleared.usdPerMw(), awardsMw);
    }

    private static Bid bid(double score, double... mwAndPrice) {
        List<Offer.Step> steps = new ArrayList<>();
        for (int i = 0; i < mwAndPrice.length; i += 2) {
            steps.add(new Offer.Step(mwAndPrice[i], mwAndPrice[i + 1]));
        }
        return new Bid(steps, score);
    }

    private static Result auction(double requirementMw, Bid... bids) {
        return clear(List.of(bids), OptionalDouble.of(requirementMw), 50);
    }

    @Test
    void theMarginalStepSetsThePriceAndIsCutShort() {
        assertThat(auction(5, bid(1, 2, 10, 2, 30), bid(1, 2, 20)))
                .returns(30.0, Result::priceUsdPerMw)
                .returns(List.of(3.0, 2.0), Result::awardsMw);
    }

    @Test
    void aPoorScoreRanksAnOfferHigher() {
        assertThat(auction(3, bid(0.5, 2, 12), bid(1, 2, 20)))
                .returns(24.0, Result::priceUsdPerMw)
                .returns(List.of(1.0, 2.0), Result::awardsMw);
    }

    @Test
    void tiesShareProRata() {
        assertThat(auction(3, bid(1, 1, 5), bid(1, 1, 10), bid(1, 3, 10)))
                .returns(10.0, Result::priceUsdPerMw)
                .returns(List.of(1.0, 0.5, 1.5), Result::awardsMw);
    }

    @Test
    void theRestOfTheMarketCapsThePrice() {
        assertThat(auction(5, bid(1, 2, 10, 9, 51), bid(0.5, 9, 26)))
                .returns(50.0, Result::priceUsdPerMw)
                .returns(List.of(2.0, 0.0), Result::awardsMw);
    }

    @Test
    void aRequirementThatIsMetExactlyStopsAtThatStep() {
        assertThat(auction(0.8, bid(1, 0.1, 10, 0.7, 10), bid(1, 2, 40)).priceUsdPerMw())
                .isEqualTo(10);
    }

    @Test
    void priceTakersAreNotRankedAndGetTheRecordedPrice() {
        assertThat(clear(List.of(bid(0.1, 2, 50, 1, 50.01)), OptionalDouble.empty(), 50))
                .returns(50.0, Result::priceUsdPerMw)
                .returns(List.of(2.0), Result::awardsMw);
    }

    @Property(tries = 2000, seed = "3")
    void awardsFitTheOffersTheRequirementAndThePrice(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Bid> bids = new ArrayList<>();
        for (int i = random.nextInt(8); i > 0; i--) {
            double[] steps = random.doubles(2L * random.nextInt(4))
                    .map(x -> Math.floor(8 * x) * 7.5)
                    .toArray();
            bids.add(bid(random.nextInt(5) / 4.0, steps));
        }
        double requirement = random.nextDouble(150);
        Result result = auction(requirement, bids.toArray(Bid[]::new));

        double price = result.priceUsdPerMw();
        double total = result.awardsMw().stream().mapToDouble(mw -> mw).sum();
        assertThat(total).isLessThanOrEqualTo(requirement + 1e-9);
        assertThat(price).isBetween(0.0, 50.0);
        if (price < 50) {
            assertThat(total).isCloseTo(requirement, within(1e-8));
        }
        for (int i = 0; i < bids.size(); i++) {
            double score = bids.get(i).historicScore();
            double willing = bids.get(i).steps().stream()
                    .filter(s -> s.usdPerMw() <= price)
                    .mapToDouble(Offer.Step::mw)
                    .sum();
            double cheaper = bids.get(i).steps().stream()
                    .filter(s -> s.usdPerMw() < price * score - 1e-9)
                    .mapToDouble(Offer.Step::mw)
                    .sum();
            assertThat(result.awardsMw().get(i)).isBetween(cheaper - 1e-9, willing + 1e-9);
        }
    }
}
