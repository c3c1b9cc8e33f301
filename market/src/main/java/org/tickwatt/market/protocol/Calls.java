package org.tickwatt.market.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tickwatt.market.SignalTrace;

/**
 * A stretch of signal as each reserve answers it: one for a single direction is called on that side only.
 *
 * @param traces by the product's index, all of one length
 */
public record Calls(List<SignalTrace> traces) {
    /** Copies the list. */
    public Calls {
        traces = List.copyOf(traces);
    }

    /** From the signal that each reserve follows. */
    public static Calls of(List<Product> reserves, Function<Product, SignalTrace> signalOf) {
        List<SignalTrace> traces = new ArrayList<>();
        for (Product product : reserves) {
            SignalTrace signal = signalOf.apply(product);
            boolean answersAll =
                    product.call(signal.min()) == signal.min() && product.call(signal.max()) == signal.max();
            traces.add(
                    answersAll
                            ? signal
                            : new SignalTrace(signal.steps(), signal.stepSeconds(), k -> product.call(signal.get(k))));
        }
        return new Calls(traces);
    }

    /** One reserve's part. */
    public SignalTrace of(Product product) {
        return traces.get(product.index());
    }

    /** How many values each has. */
    public int steps() {
        return traces.get(0).steps();
    }

    /** How long each value holds. */
    public double stepSeconds() {
        return traces.get(0).stepSeconds();
    }

    /** How long they all hold. */
    public double hours() {
        return traces.get(0).hours();
    }

    /** One step of it. */
    public Dispatch at(int step) {
        double first = traces.get(0).get(step);
        if (traces.size() == 1) {
            return new Dispatch(Position.only(first));
        }
        double[] others = new double[traces.size() - 1];
        for (int i = 0; i < others.length; i++) {
            others[i] = traces.get(i + 1).get(step);
        }
        return new Dispatch(new Position(first, others));
    }

    /** From one step until before another. */
    public Calls slice(int from, int until) {
        if (until - from == steps()) {
            return this;
        }
        SignalTrace[] parts = new SignalTrace[traces.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = traces.get(i).slice(from, until);
        }
        return new Calls(List.of(parts));
    }

    /** These reserves' strongest call to charge, with their strongest to discharge: the signal itself, if they follow one. */
    public SignalTrace signal(List<Product> reserves) {
        if (reserves.size() == 1) {
            return of(reserves.get(0));
        }
        SignalTrace[] own = reserves.stream().map(this::of).toArray(SignalTrace[]::new);
        return new SignalTrace(steps(), stepSeconds(), step -> {
            double charge = 0;
            double discharge = 0;
            for (SignalTrace trace : own) {
                charge = Math.max(charge, trace.get(step));
                discharge = Math.min(discharge, trace.get(step));
            }
            return charge + discharge;
        });
    }

    /** What it asks of these awards at each step. */
    public double[] chargeMw(Position awards) {
        double[] mw = new double[steps()];
        for (int i = 0; i < traces.size(); i++) {
            SignalTrace trace = traces.get(i);
            double awardMw = awards.mw(i);
            for (int step = 0; step < mw.length; step++) {
                mw[step] += awardMw * trace.get(step);
            }
        }
        return mw;
    }

    /** The mean of that. */
    public double meanMw(Position awards) {
        double mw = 0;
        for (int i = 0; i < traces.size(); i++) {
            mw += awards.mw(i) * traces.get(i).mean();
        }
        return mw;
    }

    /** Whether no call changes within it. */
    public boolean isSteady() {
        for (SignalTrace trace : traces) {
            if (trace.min() != trace.max()) {
                return false;
            }
        }
        return true;
    }
}
