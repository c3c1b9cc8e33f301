"""A plant on the line protocol: the FMI 2 co-simulation unit that its argument names, stepped by FMPy."""

import json
import sys
import tempfile

import fmpy

plant = json.loads(sys.stdin.readline())
with tempfile.TemporaryDirectory() as folder:
    description = fmpy.read_model_description(sys.argv[1])
    reference = {variable.name: variable.valueReference for variable in description.modelVariables}
    unit = fmpy.instantiate_fmu(fmpy.extract(sys.argv[1], folder), description, "CoSimulation")
    unit.setupExperiment(startTime=0)
    parameters = {"energy_mwh": "energy_mwh", "start_soc": "soc", "min_soc": "min_level", "max_soc": "max_level"}
    unit.setReal([reference[name] for name in parameters], [plant[key] for key in parameters.values()])
    unit.enterInitializationMode()
    unit.exitInitializationMode()
    print(json.dumps({"protocol": 1}), flush=True)

    for line in sys.stdin:
        step = json.loads(line)
        unit.setReal([reference["charge_mw"]], [step["charge_mw"]])
        unit.doStep(step["start_s"], step["seconds"])
        delivered_mw, soc = unit.getReal([reference["delivered_mw"], reference["soc"]])
        print(json.dumps({"delivered_mw": delivered_mw, "soc": soc}), flush=True)
    unit.terminate()
    unit.freeInstance()
