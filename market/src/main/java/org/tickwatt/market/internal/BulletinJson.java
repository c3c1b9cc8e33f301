package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.PastAward;

/** What a bulletin tells controllers and agents alike, as the line protocol writes it. */
public final class BulletinJson {
    private BulletinJson() {}

    static ObjectNode put(ObjectNode object, Block block) {
        return object.put("product", block.product().name())
                .put("start_s", Dialogue.seconds(block.startMicros()))
                .put("end_s", Dialogue.seconds(block.endMicros()));
    }

    /** Adds how the member has fared. */
    public static ObjectNode putStanding(ObjectNode request, Bulletin bulletin, MarketDesign market) {
        ObjectNode scores = request.putObject("historic_scores");
        market.reserves()
                .forEach(product ->
                        scores.put(product.name(), bulletin.quotes(product).historicScore()));
        ArrayNode history = request.putArray("history");
        for (PastAward past : bulletin.history()) {
            ObjectNode entry = put(history.addObject(), past.block())
                    .put("price", past.usdPerMwh())
                    .put("offered_mw", past.offeredMw())
                    .put("award_mw", past.awardMw());
            past.score().ifPresent(score -> entry.put("score", score));
        }
        return request;
    }
}
