package org.tickwatt.cells.internal.ageing;

import java.util.List;
import java.util.stream.IntStream;
import org.tickwatt.cells.internal.LifeCurve;

/**
 * Prices wear by the share of a life that it uses. A law's fade rises fastest when a cell is new, but a cycle then
 * shortens the life no more than a later one does. So each state's sum is priced by its effect at the end of life, where
 * the battery will arrive if it goes on as it has so far.
 *
 * @param usual the life of a battery that makes one cycle a day
 */
record WearPrice(Law law, double endOfLife, LifeCurve usual) {
    private static final double USUAL_DEPTH = 0.8;
    private static final double USUAL_RATE = 0.5;
    /** Of the fade, for a state that the usual cycle does not touch. At no fade its first wear would have no price. */
    private static final double LEAST_PART = 0.01;
    /** A young battery has little past to go by, so this share of a usual life is added to it. */
    private static final double ASSUMED_PAST = 0.05;

    static WearPrice of(Law law, double endOfLife, double ambientC) {
        if (!law.ages()) {
            return new WearPrice(law, endOfLife, LifeCurve.linear(endOfLife));
        }
        double restSeconds = Wear.DAY_SECONDS - 2 * 3600 * USUAL_DEPTH / USUAL_RATE;
        double[] sums = Wear.ofCycle(law, USUAL_DEPTH, USUAL_RATE, restSeconds, ambientC);
        LifeCurve day = curve(law, sums);
        LifeCurve life = law.fade(sums) > 1e-12 ? day.until(endOfLife) : day;
        LifeCurve floored = new LifeCurve(life.parts().stream()
                .map(part -> new LifeCurve.Part(Math.max(part.fade(), LEAST_PART * endOfLife), part.power()))
                .toList());
        return new WearPrice(law, endOfLife, floored.until(endOfLife));
    }

    private static LifeCurve curve(Law law, double[] sums) {
        return new LifeCurve(IntStream.range(0, sums.length)
                .mapToObj(i -> new LifeCurve.Part(
                        law.states().get(i).fade(sums[i]), law.states().get(i).power()))
                .toList());
    }

    /** The fade that is charged for a unit of each state's sum. Over a life the charges add up to about the end of life. */
    double[] weights(WearCount count) {
        List<LawState> states = law.states();
        double[] past = new double[states.size()];
        for (int i = 0; i < past.length; i++) {
            past[i] = count.countedSum(i)
                    + ASSUMED_PAST * states.get(i).sumAt(usual.parts().get(i).fade());
        }
        List<LifeCurve.Part> end = curve(law, past).until(endOfLife).parts();
        double fadePerLife =
                end.stream().mapToDouble(part -> part.power() * part.fade()).sum();
        double[] weights = new double[past.length];
        for (int i = 0; i < weights.length; i++) {
            LifeCurve.Part part = end.get(i);
            double fadePerSum = part.power() * part.fade() / states.get(i).sumAt(part.fade());
            weights[i] = endOfLife * fadePerSum / fadePerLife;
        }
        return weights;
    }
}
