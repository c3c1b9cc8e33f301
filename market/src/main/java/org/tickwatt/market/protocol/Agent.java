package org.tickwatt.market.protocol;

import java.util.Objects;
import org.tickwatt.actors.Context;
import org.tickwatt.actors.Participant;
import org.tickwatt.actors.Phase;
import org.tickwatt.actors.Time;

/**
 * The short way to be a member: say what to offer, and what flowed in each step. It keeps the awards and the newest signal as
 * they arrive, and reads the meter. Calls never overlap, and an exception ends the run.
 */
public abstract class Agent implements Participant {
    /**
     * The step that has just ended.
     *
     * @param regulationMw the mean of what the signal asked of the awards; positive charges
     * @param signal as it last arrived
     */
    public record Step(long endMicros, double seconds, double regulationMw, Position awards, Dispatch signal) {}

    /**
     * Means over a step. Positive charges, so a generator's are negative.
     *
     * @param basePointMw what it was scheduled to buy, less what to sell; the rest of {@code deliveredMw} is scored
     * @param costUsd what the step cost its owner, such as in fuel
     */
    public record Output(double deliveredMw, double basePointMw, double costUsd) {}

    private final Member member;
    private Awards won = Awards.NONE;
    private Dispatch signal = Dispatch.NONE;
    private long signalSentMicros;
    private long summedMicros;
    private double regulationMw;

    /** For the member that {@link AgentSource#open} is given. */
    protected Agent(Member member) {
        this.member = member;
    }

    /** Its place in the market. */
    protected final Member member() {
        return member;
    }

    /** The virtual time of the call that is under way. */
    protected final long nowMicros() {
        return summedMicros;
    }

    /** Called as each bulletin arrives. */
    protected abstract Offers offer(Bulletin bulletin);

    /** Called at the end of each step. */
    protected abstract Output step(Step step);

    /** With what it can back its awards now. Unless this is overridden, it has no limits. */
    protected Headroom headroom() {
        return Headroom.UNLIMITED;
    }

    /** One that overrides this, such as for {@link Context#random}, must call it. */
    @Override
    public void onStart(Context context) {
        context.react(member.prices(), (c, bulletin) -> {
            sumUntil(c.nowMicros());
            c.send(member.offer(), Objects.requireNonNull(offer(bulletin), "the agent returned no offers"));
        });
        context.listen(member.award(), (c, awards) -> {
            sumUntil(c.nowMicros());
            won = won.and(awards, c.nowMicros());
        });
        context.listen(member.signal(), (c, next) -> {
            sumUntil(c.nowMicros());
            if (c.sentMicros() >= signalSentMicros) {
                signal = next;
                signalSentMicros = c.sentMicros();
            }
        });
        context.wakeAt(context.nowMicros() + member.stepMicros(), Phase.MEASURE, this::endStep);
    }

    private void sumUntil(long micros) {
        double share = (double) (micros - summedMicros) / (double) member.stepMicros();
        regulationMw += share * signal.chargeMw(won.at(summedMicros));
        summedMicros = micros;
    }

    private void endStep(Context context) {
        long now = context.nowMicros();
        sumUntil(now);
        Headroom before = headroom();
        Step ended = new Step(now, (double) member.stepMicros() / Time.SECOND, regulationMw, won.at(now - 1), signal);
        Output output = Objects.requireNonNull(step(ended), "the agent returned no output");
        member.meter().spend(output.costUsd());
        member.meter()
                .read(context, output.basePointMw(), output.basePointMw() + regulationMw, output.deliveredMw(), before);
        regulationMw = 0;
        if (now < member.endMicros()) {
            context.wakeAt(context.nowMicros() + member.stepMicros(), Phase.MEASURE, this::endStep);
        }
    }
}
