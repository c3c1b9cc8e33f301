import json
import os
import sys
from pathlib import Path

import pytest

import tickwatt

ROOT = Path(__file__).resolve().parents[2]


def needs(found, what):
    if not found:
        (pytest.fail if "CI" in os.environ else pytest.skip)(f"this test needs {what}")


def fixed_band(situation):
    band_mw = min(situation.battery.power_mw, 3 * (1 - situation.fade))
    return tickwatt.Plan(band_mw, situation.restoring_mw(band_mw))


def hours_csv(results):
    return (results.folder / "hours.csv").read_bytes()


def python(*arguments):
    """As a scenario's command."""
    return json.dumps([sys.executable, *map(str, arguments)])
