package org.tickwatt.market.internal;

import java.util.List;
import org.tickwatt.market.SignalTrace;
import org.tickwatt.market.protocol.Calls;
import org.tickwatt.market.protocol.Position;
import org.tickwatt.market.protocol.Product;

/** One meter serves all of a resource's services. This says how much of its response each of them got. */
final class ProRata {
    private ProRata() {}

    /**
     * Each gets what it asked for, and its part of the error. That falls on those that asked for what is missing, in proportion to
     * their requests. If none did, it falls on all requests, and if there are none, on the awards.
     *
     * @param asked by service or by reserve, as are the others; positive to charge
     */
    static void share(double[] asked, double[] awardsMw, double delivered, double[] into) {
        double error = delivered;
        for (double own : asked) {
            error -= own;
        }
        double wanting = 0;
        double all = 0;
        double awarded = 0;
        for (int i = 0; i < asked.length; i++) {
            wanting += asked[i] * error < 0 ? Math.abs(asked[i]) : 0;
            all += Math.abs(asked[i]);
            awarded += awardsMw[i];
        }
        for (int i = 0; i < asked.length; i++) {
            double part;
            if (wanting > 0) {
                part = asked[i] * error < 0 ? Math.abs(asked[i]) / wanting : 0;
            } else if (all > 0) {
                part = Math.abs(asked[i]) / all;
            } else {
                part = awarded > 0 ? awardsMw[i] / awarded : 0;
            }
            into[i] = asked[i] + part * error;
        }
    }

    /** Each service's part of an hour's response, step by step. The awards are by slot. */
    static List<double[]> responsesMw(
            List<Service> services, SettlingHour hour, List<Position> awards, double[] responseMw) {
        int count = services.size();
        if (count == 1) {
            return List.of(responseMw);
        }
        double[][] parts = new double[count][responseMw.length];
        double[] got = new double[count];
        double[] asked = new double[count];
        for (int index = 0; index < awards.size(); index++) {
            SettlingHour.Slot slot = hour.slots().get(index);
            double[] awardsMw = new double[count];
            for (int i = 0; i < count; i++) {
                for (Product product : services.get(i).products()) {
                    double mw = awards.get(index).mw(product);
                    SignalTrace calls = hour.calls().of(product);
                    awardsMw[i] += mw;
                    for (int step = slot.fromStep(); step < slot.untilStep() && mw > 0; step++) {
                        parts[i][step] += mw * calls.get(step);
                    }
                }
            }
            for (int step = slot.fromStep(); step < slot.untilStep(); step++) {
                for (int i = 0; i < count; i++) {
                    asked[i] = parts[i][step];
                }
                share(asked, awardsMw, responseMw[step], got);
                for (int i = 0; i < count; i++) {
                    parts[i][step] = got[i];
                }
            }
        }
        return List.of(parts);
    }

    /** Of the energy that a slot's calls moved, the part of the reserves whose activation is unpaid. */
    static double unpaidMwh(List<Product> reserves, Calls calls, Position awards, double movedMwh) {
        double[] awardsMw = reserves.stream().mapToDouble(awards::mw).toArray();
        double[] askedMwh = reserves.stream()
                .mapToDouble(product -> awards.mw(product) * calls.of(product).mean() * calls.hours())
                .toArray();
        double[] gotMwh = new double[reserves.size()];
        share(askedMwh, awardsMw, movedMwh, gotMwh);
        return reserves.stream()
                .filter(product -> !product.pricesActivation())
                .mapToDouble(product -> gotMwh[product.index()])
                .sum();
    }
}
