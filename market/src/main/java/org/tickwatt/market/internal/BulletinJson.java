package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.IdentityHashMap;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.market.protocol.Block;
import org.tickwatt.market.protocol.Bulletin;
import org.tickwatt.market.protocol.MarketDesign;
import org.tickwatt.market.protocol.PastAward;

/** What a bulletin tells controllers and agents alike, as the line protocol writes it. Each peer has its own. */
public final class BulletinJson {
    /** The last bulletin's history. Nearly all of it is in the next one too, and its numbers are slow to write. */
    private IdentityHashMap<PastAward, RawValue> written = new IdentityHashMap<>();

    static ObjectNode put(ObjectNode object, Block block) {
        return object.put("product", block.product().name())
                .put("start_s", Dialogue.seconds(block.startMicros()))
                .put("end_s", Dialogue.seconds(block.endMicros()));
    }

    /** Adds how the member has fared. */
    public ObjectNode putStanding(ObjectNode request, Bulletin bulletin, MarketDesign market) {
        ObjectNode scores = request.putObject("historic_scores");
        market.reserves()
                .forEach(product ->
                        scores.put(product.name(), bulletin.quotes(product).historicScore()));
        ArrayNode history = request.putArray("history");
        IdentityHashMap<PastAward, RawValue> earlier = written;
        written = new IdentityHashMap<>();
        for (PastAward past : bulletin.history()) {
            RawValue entry = earlier.containsKey(past) ? earlier.get(past) : write(past);
            written.put(past, entry);
            history.addRawValue(entry);
        }
        return request;
    }

    private static RawValue write(PastAward past) {
        ObjectNode entry = put(JsonNodeFactory.instance.objectNode(), past.block())
                .put("price", past.usdPerMwh())
                .put("offered_mw", past.offeredMw())
                .put("award_mw", past.awardMw());
        past.score().ifPresent(score -> entry.put("score", score));
        return new RawValue(entry.toString());
    }
}
