package org.tickwatt.cells.internal;

/** The paper's cell, scaled to a battery. Its whole state is its soc and its fade. */
public record PaperModel(CellModel tables, double energyMwh, boolean voltageLimits, Integrator.Type integrator)
        implements StorageModel {
    public static final String NAME = "paper";

    /** The range of surface stoichiometry in which the model holds. */
    public static final double MIN_SURFACE = 0.05;

    public static final double MAX_SURFACE = 0.99;

    public PaperModel(CellModel tables, double energyMwh, boolean voltageLimits) {
        this(tables, energyMwh, voltageLimits, Integrator.Type.BUILTIN);
    }

    public Cell cell() {
        return tables.cell;
    }

    /** The power through one square metre of electrode for each MW through the battery. */
    public double wattsPerMw() {
        return cell().capacityAh() * cell().ratedVolts() / energyMwh;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Storage open(Condition start, Levels levels) {
        return new Curtailing(new PaperDynamics(this, start.soc(), start.fade()), levels);
    }

    @Override
    public Storage openForTicks(Condition start, Levels levels) {
        return integrator == Integrator.Type.BUILTIN ? new Deferring(this, start, levels) : open(start, levels);
    }

    @Override
    public double mwhPerSoc() {
        return ampHoursPerSoc()
                * (tables.positivePotential(cell().positiveStoichiometry(0.5, 0))
                                .volts()
                        - tables.negativePotential(0.5).volts())
                / wattsPerMw();
    }

    /** Of one square metre of electrode. */
    public double ampHoursPerSoc() {
        return cell().negative().capacityMol() * Cell.FARADAY / 3600;
    }

    @Override
    public double maxStepSeconds() {
        return 2;
    }

    @Override
    public StorageModel scaled(double factor) {
        return new PaperModel(tables, factor * energyMwh, voltageLimits);
    }

    @Override
    public StorageModel forPlanning() {
        return new PaperModel(tables, energyMwh, voltageLimits);
    }
}
