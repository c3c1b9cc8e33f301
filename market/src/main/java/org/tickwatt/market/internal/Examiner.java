package org.tickwatt.market.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tickwatt.market.Reserve;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Position;

/** Scores one resource's awards, interval by interval, and keeps its standing up to date. */
final class Examiner {
    /** One interval, in steps of its hour. */
    private record Mark(int from, int until, OptionalDouble score, double paidShare, double mileageFactor) {}

    /**
     * One slot's part of the marks.
     *
     * @param mileageFactor by which the performance price is scaled
     */
    record Grade(OptionalDouble score, double paidShare, double mileageFactor) {}

    /** The marks of one hour. */
    static final class Marks {
        private final List<Mark> marks = new ArrayList<>();

        Grade over(int from, int until) {
            double scores = 0;
            double scored = 0;
            double share = 0;
            double mileage = 0;
            for (Mark mark : marks) {
                double weight = (double) (Math.min(until, mark.until) - Math.max(from, mark.from)) / (until - from);
                if (weight > 0) {
                    scores += weight * mark.score.orElse(0);
                    scored += mark.score.isPresent() ? weight : 0;
                    share += weight * mark.paidShare;
                    mileage += weight * mark.paidShare * mark.mileageFactor;
                }
            }
            return new Grade(
                    scored > 0 ? OptionalDouble.of(scores / scored) : OptionalDouble.empty(),
                    share,
                    share > 0 ? mileage / share : 1);
        }
    }

    private final Service service;
    private final PayRule rule;
    private final TimeGrid grid;
    private final Standing standing;

    /** The end of the last award, and the start of the unbroken run that it belongs to. */
    private long awardedUntilMicros = -1;

    private long runStartMicros;

    Examiner(Service service, TimeGrid grid, Standing standing) {
        this.service = service;
        rule = service.rules().pay();
        this.grid = grid;
        this.standing = standing;
    }

    /** Adds the marks for the steps of an hour that lie in one block. An award that is {@code tested} is not paid. */
    void examine(
            Position award, boolean tested, SettlingHour hour, int from, int until, double[] responseMw, Marks into) {
        if (award.isNone()) {
            return;
        }
        Reserve reserve = OneReserve.reserve(service.products(), award::mw);
        SettlingHour.ServiceSignal own = hour.signal(service);
        long startMicros = hour.startMicros() + from * grid.stepMicros();
        runStartMicros = awardedUntilMicros == startMicros ? runStartMicros : startMicros;
        awardedUntilMicros = hour.startMicros() + until * grid.stepMicros();

        int steps = grid.steps(rule.intervalMicros());
        for (int begin = from, end; begin < until; begin = end) {
            end = Math.min(until, (begin / steps + 1) * steps);
            SignalTrace signal = own.trace().slice(begin, end);
            boolean warmingUp = hour.startMicros() + end * grid.stepMicros() <= runStartMicros + rule.warmUpMicros();
            OptionalDouble score = warmingUp ? OptionalDouble.empty() : score(reserve, signal, responseMw, begin);
            if (tested && score.isPresent()) {
                standing.test(score.getAsDouble(), signal.steps() * grid.stepMicros());
            }
            double share = tested ? 0 : rule.paysForPerformance() ? rule.paidShare(score.orElse(1)) : 1;
            into.marks.add(new Mark(begin, end, score, share, own.mileageFactor(signal)));
        }
        if (!tested) {
            into.over(from, until).score().ifPresent(standing::remember);
        }
    }

    /** In units of the larger direction. */
    private OptionalDouble score(Reserve reserve, SignalTrace signal, double[] responseMw, int firstStep) {
        double unitMw = Math.max(reserve.upMw(), reserve.downMw());
        SignalTrace request = reserve.upMw() == reserve.downMw()
                ? signal
                : new SignalTrace(
                        signal.steps(), signal.stepSeconds(), step -> reserve.chargeMw(signal.get(step)) / unitMw);
        double[] response = Arrays.copyOfRange(responseMw, firstStep, firstStep + signal.steps());
        for (int step = 0; step < response.length; step++) {
            response[step] /= unitMw;
        }
        return rule.scorer().score(request, response);
    }
}
