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
     * @param dayAheadMw its day-ahead position, positive to buy
     */
    public record Step(
            long endMicros, double seconds, double regulationMw, Position awards, Dispatch signal, double dayAheadMw) {}

    /**
     * Means over a step. Positive charges, so a generator's are negative.
     *
     * @param basePointMw what it was scheduled to buy, less what to sell; the rest of {@code deliveredMw} is scored
     * @param costUsd what the step cost its owner, such as in fuel
     */
    public record Output(double deliveredMw, double basePointMw, double costUsd) {}

    /** By this much an emptied store's sums may fall below zero. */
    private static final double ROUNDING = 1e-9;

    private final Member member;
    private Awards won = Awards.NONE;
    private Dispatch signal = Dispatch.NONE;
    private long signalSentMicros;
    private long summedMicros;
    private double regulationMw;

    // Since the meter was last read.
    private Headroom before = Headroom.UNLIMITED;
    private double unreadBasePointMw;
    private double unreadRequestMw;
    private double unreadDeliveredMw;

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

    /** Called at the end of each step: the signal's, or the grid's if that is shorter. */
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
        context.wakeAt(context.nowMicros() + member.gridStepMicros(), Phase.MEASURE, this::endStep);
    }

    private void sumUntil(long micros) {
        double share = (double) (micros - summedMicros) / (double) member.gridStepMicros();
        regulationMw += share * signal.chargeMw(won.at(summedMicros));
        summedMicros = micros;
    }

    private void endStep(Context context) {
        long now = context.nowMicros();
        sumUntil(now);
        if ((now - member.gridStepMicros()) % member.stepMicros() == 0) {
            before = checked(headroom());
        }
        Step ended = new Step(
                now,
                (double) member.gridStepMicros() / Time.SECOND,
                regulationMw,
                won.at(now - 1),
                signal,
                won.dayAheadMw(now - 1));
        Output output = Objects.requireNonNull(step(ended), "the agent returned no output");
        member.meter().spend(output.costUsd());
        meter(context, output);
        regulationMw = 0;
        if (now < member.endMicros()) {
            context.wakeAt(context.nowMicros() + member.gridStepMicros(), Phase.MEASURE, this::endStep);
        }
    }

    private static Headroom checked(Headroom room) {
        double leastMwh = Math.min(room.dischargeableMwh(), room.chargeableMwh());
        if (Math.min(leastMwh, Math.min(room.maxDischargeMw(), room.maxChargeMw())) < -ROUNDING) {
            throw new IllegalStateException("it gave a " + room + "; what is left to give or take cannot be negative");
        }
        return room;
    }

    /** A grid that is finer than the signal is told of each of its steps, and the meter reads their mean. */
    private void meter(Context context, Output output) {
        double share = (double) member.gridStepMicros() / (double) member.stepMicros();
        unreadBasePointMw += share * output.basePointMw();
        unreadRequestMw += share * (output.basePointMw() + regulationMw);
        unreadDeliveredMw += share * output.deliveredMw();
        if (context.nowMicros() % member.stepMicros() == 0) {
            member.meter().read(context, unreadBasePointMw, unreadRequestMw, unreadDeliveredMw, before);
            unreadBasePointMw = unreadRequestMw = unreadDeliveredMw = 0;
        }
        if (share < 1) {
            member.meter().flow(context, output.basePointMw(), output.deliveredMw());
        }
    }
}
