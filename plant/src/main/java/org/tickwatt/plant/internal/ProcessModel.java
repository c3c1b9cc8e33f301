package org.tickwatt.plant.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tickwatt.cells.internal.Bound;
import org.tickwatt.cells.internal.Condition;
import org.tickwatt.cells.internal.Levels;
import org.tickwatt.cells.internal.Reservoir;
import org.tickwatt.cells.internal.Storage;
import org.tickwatt.cells.internal.StorageModel;
import org.tickwatt.cells.internal.StorageModels;
import org.tickwatt.inputs.internal.Answer;
import org.tickwatt.inputs.internal.ChildProcess;
import org.tickwatt.inputs.internal.Dialogue;
import org.tickwatt.inputs.internal.Places;
import org.tickwatt.inputs.internal.Programs;
import org.tickwatt.inputs.internal.Spelling;
import org.tickwatt.plant.Ratings;
import org.tickwatt.settings.Settings;

/**
 * A user's program as the storage: another simulator, or a test bench. It keeps to its limits by itself.
 *
 * @param terminalsMw the power ratings, which hold at the meter, as they are behind the converter
 */
record ProcessModel(
        ChildProcess.Spec program,
        ObjectNode greeting,
        RatedRange terminalsMw,
        double mwhPerSoc,
        StorageModel forPlanning)
        implements StorageModel {
    static final String NAME = "process";

    /** The model's {@code own} keys may be the battery's. */
    static ProcessModel read(Settings own, Settings battery, Ratings ratings, Converter converter) {
        ChildProcess.Spec program = Programs.read(own, "the plant process", 1);
        String believed = own.text("plan-on", battery.has("cell") ? StorageModels.usualName(battery) : Reservoir.NAME);
        if (!StorageModels.NAMES.contains(believed)) {
            throw own.error(
                    "plan-on", "cannot be " + Places.quote(believed) + Spelling.hint(believed, StorageModels.NAMES));
        }
        own.note("a process cannot be copied, so the controller plans on the model " + believed);
        ObjectNode greeting = Dialogue.greeting("plant", own)
                .put("energy_mwh", ratings.energyMwh())
                .put("max_charge_mw", ratings.maxChargeMw())
                .put("max_discharge_mw", ratings.maxDischargeMw());
        StorageModel planning = StorageModels.read(believed, battery, ratings.energyMwh());
        RatedRange terminalsMw = new RatedRange(
                converter.toCellsMw(-ratings.maxDischargeMw()), converter.toCellsMw(ratings.maxChargeMw()));
        return new ProcessModel(program, greeting, terminalsMw, ratings.energyMwh(), planning.forPlanning());
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        return new Remote(this, start, levels);
    }

    private static final class Remote implements Storage {
        private static final List<String> OPENED = List.of("protocol", "soc", "fade", "celsius", "volts");
        private static final List<String> STEPPED =
                List.of("delivered_mw", "limit", "soc", "fade", "celsius", "volts", "film_nm");

        /** A program that prints ten digits has still delivered what was asked. */
        private static final double ROUNDING = 1e-9;

        private static final double NEAR_LEVEL = 1e-6;
        /** The answer of a plant that met no limit, and only follows late. */
        private static final String NO_LIMIT = "none";

        private final ProcessModel model;
        private final Levels levels;
        private final Dialogue dialogue;
        private boolean opened;
        private long micros;
        private Condition condition;
        private OptionalDouble volts = OptionalDouble.empty();
        private OptionalDouble filmNm = OptionalDouble.empty();
        private @Nullable Bound bound;

        Remote(ProcessModel model, Condition start, Levels levels) {
            this.model = model;
            this.levels = levels;
            condition = start;
            dialogue = new Dialogue(() -> new ChildProcess(model.program()));
        }

        /** Only once the run is under way, since only then is it sure to be closed. */
        private void open() {
            if (!opened) {
                opened = true;
                Answer answer = dialogue.open(model.greeting()
                        .deepCopy()
                        .put("soc", condition.soc())
                        .put("fade", condition.fade())
                        .put("min_level", levels.min())
                        .put("max_level", levels.max()));
                hear(answer.only(OPENED), answer.optional("soc").orElse(condition.soc()));
            }
        }

        private void hear(Answer answer, double soc) {
            double fade = answer.optional("fade").orElse(condition.fade());
            if (!RatedRange.SOC.admits(soc) || fade < 0 || fade >= 1) {
                throw answer.wrong("soc and fade are shares of the rated charge, from 0 to 1");
            }
            condition = new Condition(soc, fade, answer.optional("celsius"));
            volts = answer.optional("volts");
            filmNm = answer.optional("film_nm");
        }

        @Override
        public double step(double chargeMw, double seconds) {
            open();
            Answer answer = dialogue.ask(Dialogue.request("step")
                            .put("start_s", (double) micros / 1e6)
                            .put("seconds", seconds)
                            .put("charge_mw", chargeMw))
                    .only(STEPPED);
            micros += Math.round(seconds * 1e6);
            hear(answer, answer.number("soc"));
            double deliveredMw = answer.number("delivered_mw");
            RatedRange rated = model.terminalsMw();
            if (!rated.admits(deliveredMw)) {
                throw answer.wrong("delivered_mw is beyond the battery's ratings, which allow "
                        + Places.number(rated.least()) + " to " + Places.number(rated.most())
                        + " MW at its terminals. It was asked for " + Places.number(chargeMw)
                        + " MW; answer in MW, with the step's mean");
            }
            boolean lags = answer.has("limit") && answer.get("limit").asText().equals(NO_LIMIT);
            Bound limit = lags ? null : answer.choice("limit", likelyLimit(chargeMw));
            boolean whole = Math.abs(deliveredMw - chargeMw) <= ROUNDING * Math.abs(chargeMw);
            bound = whole ? null : limit;
            return whole ? chargeMw : deliveredMw;
        }

        private Bound likelyLimit(double chargeMw) {
            if (chargeMw > 0 && condition.level() >= levels.max() - NEAR_LEVEL) {
                return Bound.FULL;
            }
            return chargeMw < 0 && condition.level() <= levels.min() + NEAR_LEVEL ? Bound.EMPTY : Bound.POWER;
        }

        @Override
        public @Nullable Bound bound() {
            return bound;
        }

        @Override
        public Condition condition() {
            open();
            return condition;
        }

        @Override
        public OptionalDouble volts() {
            return volts;
        }

        @Override
        public OptionalDouble filmNm() {
            return filmNm;
        }

        @Override
        public boolean tryStep(double chargeMw, double seconds) {
            throw new UnsupportedOperationException("a process cannot take a step back");
        }

        @Override
        public Storage copy() {
            throw new UnsupportedOperationException("a process cannot be copied");
        }

        @Override
        public void close() {
            dialogue.close();
        }
    }
}
