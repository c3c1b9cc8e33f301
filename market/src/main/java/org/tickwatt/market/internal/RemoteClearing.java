package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.protocol.ClearingRule;
import org.tickwatt.market.protocol.ClearingSource;
import org.tickwatt.market.protocol.OrderBook;

/** A clearing rule in a program or in Python. */
public final class RemoteClearing implements ClearingRule {
    private final Dialogue dialogue;

    private RemoteClearing(Dialogue dialogue) {
        this.dialogue = dialogue;
    }

    public static ClearingSource source(Remote remote) {
        return random -> new RemoteClearing(remote.dialogue("clearing", random, greeting -> {}));
    }

    @Override
    public Result clear(OrderBook book) {
        ObjectNode request = BulletinJson.put(Dialogue.request("clear", book.nowMicros()), book.block())
                .put("recorded_price", book.recordedUsdPerMw());
        book.requirementMw().ifPresent(mw -> request.put("requirement_mw", mw));
        ArrayNode steps = request.putArray("steps");
        for (OrderBook.Step step : book.steps()) {
            steps.addObject()
                    .put("member", step.member())
                    .put("mw", step.mw())
                    .put("price", step.usdPerMw())
                    .put("historic_score", step.historicScore());
        }
        Answer answer = dialogue.ask(request).only(List.of("price", "awards_mw"));
        return new Result(
                answer.number("price"),
                Arrays.stream(answer.numbers("awards_mw", steps.size())).boxed().toList());
    }

    @Override
    public void close() {
        dialogue.close();
    }
}
