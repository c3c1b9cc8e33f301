"""The folders that each release wrote open whole."""

import csv
import json

import pytest
from support import ROOT

import tickwatt

STORED = ROOT / "src-test/fixtures/format-1"


def is_number(text):
    try:
        float(text)
    except ValueError:
        return False
    return True


@pytest.mark.parametrize("file", sorted(STORED.glob("*/*/*.csv")), ids=lambda file: str(file.relative_to(STORED)))
def test_every_column_and_number_of_a_table_is_read(file):
    table = tickwatt.load(file.parent).table(file.stem)
    header, *rows = csv.reader(file.read_text().splitlines())
    assert list(table.columns[: len(header)]) == header
    assert len(table) == len(rows)
    for name, texts in zip(header, zip(*rows, strict=True), strict=False):
        if all(map(is_number, texts)):
            assert list(table[name]) == pytest.approx([float(text) for text in texts], rel=1e-12), name


def test_a_run_in_a_market_of_today_has_its_summary_and_its_periods():
    results = tickwatt.load(STORED / "1.1.0/run")
    stored = json.loads((results.folder / "summary.json").read_text())["batteries"]["a"]
    numbers = {name: value for name, value in stored.items() if isinstance(value, float)}
    assert {name: results.summary.loc["a", name] for name in numbers} == numbers
    assert (len(results.hours), len(results.periods)) == (2, 24)
    assert results.periods.revenue_usd.sum() == pytest.approx(stored["revenue_usd"])


def test_a_tuning_has_its_key_its_cases_and_its_best():
    study = tickwatt.load(STORED / "1.1.0/tuning")
    assert study.keys == ["batteries.a.controller.band-mw"]
    assert float(study.best) == pytest.approx(study.cases.set_index(study.keys).profit_usd.idxmax())
