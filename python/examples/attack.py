"""A false-data attack that covers its tracks: it biases the signal, and takes the bias out of the meter's readings."""

import tickwatt

SCENARIO = """
duration = 4h
iso { rules = pjm, regulation-price = 30 }
batteries.a { model = reservoir, energy-mwh = 4, power-mw = 2 }
batteries.a.controller { type = constant, band-mw = 1 }
"""


def bias(m: tickwatt.Packet) -> tickwatt.Packet:
    return m.replace(value=m.value - 0.3) if m.time_s >= 3600 else m


def cover(m: tickwatt.Packet) -> tickwatt.Packet:
    """A reading is of the step that ends when it is sent. The award is 1 MW."""
    return m.replace(value=m.value + 0.3) if m.time_s > 3600 else m


if __name__ == "__main__":
    attacks = {"none": {}, "open": {"a.signal": bias}, "covered": {"a.signal": bias, "a.meter": cover}}
    for name, taps in attacks.items():
        hours = tickwatt.run(SCENARIO, taps=taps).hours
        print(f"{name}: score {hours.score.mean():.2f}, soc ends at {hours.soc.iloc[-1]:.2f}")
