package org.tickwatt.controllers.internal.mpc.paper;

import java.util.List;

/**
 * What one pass through an hour's steps tells about the plans near it.
 *
 * @param fadeHessian the second derivatives of the fade gained by level, band and net purchase
 * @param socHessian the same of the final state of charge
 */
record LocalModel(
        HourPlan point,
        Affine endLevel,
        Affine fadeGained,
        List<StepLimit> limits,
        Hessian fadeHessian,
        Hessian socHessian) {}
