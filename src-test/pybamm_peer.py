"""Runs PyBaMM's Chen2020 cell through the currents on standard input, for the benchmarks' group `pybamm`.

The input has `model`, `soc`, `step_s` and `amps`, positive to charge. The output has PyBaMM's `version`, the volts at
each step's end on its default mesh and on a fine one, and the CPU seconds that a step takes on the default mesh.
Building the model is not timed. The solver is CasADi's, since conda-forge's PyBaMM lacks IDAKLU.
"""

import json
import os
import sys
import time

import numpy as np

os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"

import pybamm

CURRENT = "Current function [A]"
MODELS = {"spm": pybamm.lithium_ion.SPM, "spme": pybamm.lithium_ion.SPMe, "dfn": pybamm.lithium_ion.DFN}
FINE_SHELLS = 40


def simulation(case: dict, current: object, fine: bool) -> pybamm.Simulation:
    values = pybamm.ParameterValues("Chen2020")
    # Each electrode's stoichiometry at soc 0 and 1, as lg-m50 has them.
    for side, empty, full in (("negative", 0.0279, 0.9014), ("positive", 0.85294, 0.27)):
        most = values[f"Maximum concentration in {side} electrode [mol.m-3]"]
        values[f"Initial concentration in {side} electrode [mol.m-3]"] = most * (empty + case["soc"] * (full - empty))
    values[CURRENT] = current
    model = MODELS[case["model"]]()
    meshes, points = model.default_submesh_types, model.default_var_pts
    if fine:
        # In 2 s lithium diffuses less deep than one of the default's 20 even shells, so these thin towards the surface.
        graded = pybamm.MeshGenerator(pybamm.Exponential1DSubMesh, {"side": "right", "stretch": 5})
        meshes |= {"negative particle": graded, "positive particle": graded}
        points |= {"r_n": FINE_SHELLS, "r_p": FINE_SHELLS}
    solver = pybamm.CasadiSolver(mode="fast")
    return pybamm.Simulation(model, parameter_values=values, submesh_types=meshes, var_pts=points, solver=solver)


def stepped(case: dict, fine: bool) -> tuple[list[float], float]:
    """As in a closed loop, where each current is known only when its step begins. Reading the voltage is not timed."""
    cell = simulation(case, "[input]", fine)
    volts, seconds = [], []
    for amps in case["amps"]:
        start = time.process_time()
        solution = cell.step(case["step_s"], inputs={CURRENT: -amps}, save=False)
        seconds.append(time.process_time() - start)
        volts.append(float(solution["Voltage [V]"].entries[-1]))
    return volts, float(np.mean(seconds[1:]))


def at_once(case: dict) -> float:
    """One solve, which needs all currents ahead and joins them by straight lines."""
    times = case["step_s"] * np.arange(len(case["amps"]), dtype=float)
    cell = simulation(case, pybamm.Interpolant(times, -np.array(case["amps"]), pybamm.t), fine=False)
    cell.solve(times)
    start = time.process_time()
    solution = cell.solve(times)
    seconds = time.process_time() - start
    assert solution.t[-1] == times[-1], solution.termination
    return seconds / (len(times) - 1)


def main() -> None:
    case = json.load(sys.stdin)
    volts, stepped_s = stepped(case, fine=False)
    answer = {
        "version": pybamm.__version__,
        "volts": volts,
        "fine_volts": stepped(case, fine=True)[0],
        "stepped_s": stepped_s,
        "at_once_s": at_once(case),
    }
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
