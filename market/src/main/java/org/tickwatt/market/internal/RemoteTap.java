package org.tickwatt.market.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.tickwatt.actors.Time;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Remote;
import org.tickwatt.market.protocol.Packet;
import org.tickwatt.market.protocol.Tap;
import org.tickwatt.market.protocol.TapSource;

/** A tap in a program or in Python. */
public final class RemoteTap implements Tap {
    private final Dialogue dialogue;

    private RemoteTap(Dialogue dialogue) {
        this.dialogue = dialogue;
    }

    public static TapSource source(Remote remote) {
        return place -> new RemoteTap(remote.dialogue(
                place.member() + "." + place.link(),
                place.random(),
                greeting -> greeting.put("member", place.member())
                        .put("link", place.link())
                        .put("receiver", place.receiver())));
    }

    @Override
    public List<Packet> pass(Packet packet) {
        ObjectNode request = Dialogue.request("packet", packet.sentMicros());
        packet.labels().forEach(request.putArray("labels")::add);
        packet.values().forEach(request.putArray("values")::add);
        Answer answer = dialogue.ask(request).only(List.of("packets"));
        // An answer without the list must not pass for a drop.
        answer.list("packets");
        return answer.objects("packets").stream()
                .map(copy -> changed(packet, copy.only(List.of("values", "delay_s"))))
                .toList();
    }

    private static Packet changed(Packet packet, Answer copy) {
        double delaySeconds = copy.optional("delay_s").orElse(0);
        if (delaySeconds < 0 || delaySeconds > 86_400) {
            throw copy.wrong("delay_s must be from 0 to 86400");
        }
        List<Double> values = copy.has("values")
                ? Arrays.stream(copy.numbers("values", packet.values().size()))
                        .boxed()
                        .toList()
                : packet.values();
        return new Packet(packet.sentMicros(), packet.labels(), values, Math.round(delaySeconds * Time.SECOND));
    }

    @Override
    public void close() {
        dialogue.close();
    }
}
