import json
import pickle
import subprocess
import warnings
from datetime import timedelta
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from support import ROOT, fixed_band, hours_csv, needs

import tickwatt
from tickwatt import _java

CONSTANT = "duration = 3h, batteries.a.controller { type = constant, band-mw = 0.5 }"


def test_the_papers_scenario_runs():
    scenario = ROOT.parent / "shared/scenarios/paper-high-fidelity.conf"
    needs(scenario.exists(), "../shared/scenarios")
    results = tickwatt.run(scenario, set={"duration": "12h"})
    assert results.summary.profit_usd["hf"] == pytest.approx((results.hours.revenue_usd - results.hours.cost_usd).sum())
    assert results.summary.profit_usd["hf"] > 0


def test_a_path_a_text_and_a_dict_are_the_same(tmp_path):
    file = tmp_path / "étude = 1.conf"
    file.write_text(CONSTANT)
    as_dict = {"duration": timedelta(hours=3), "batteries.a": {"controller": {"type": "constant", "band-mw": 0.5}}}
    replaced = {"batteries.a.controller": {"type": "constant", "band-mw": np.float32(0.5)}, "duration": "3h"}
    runs = [tickwatt.run(scenario) for scenario in (file, str(file), CONSTANT, as_dict)]
    runs.append(tickwatt.run("batteries.a.controller.fade-price = 1", set=replaced))
    assert len({hours_csv(results) for results in runs}) == 1


def test_frames_have_proper_types_whatever_the_names():
    names = ["007", "=1+1", "NA"]
    batteries = {f'"{name}"': {"controller.type": "constant"} for name in names}
    results = tickwatt.run({"duration": "1h", "batteries": batteries, "output": {"ticks": True, "messages": True}})
    hours = results.hours
    assert list(hours.battery) == list(results.summary.index) == names
    assert (hours.hour.dtype, hours.band_mw.dtype, hours.score.dtype) == ("int64", "float64", "float64")
    assert (hours.status.dtype.name, str(hours.time.dt.tz)) == ("category", "UTC")
    summary = results.summary
    assert (summary.retired.dtype, summary.late_offers.dtype, summary.mean_score.dtype) == (bool, "int64", "float64")
    assert (results.messages.lost.dtype, results.links.lost.dtype, len(results.ticks)) == (bool, "int64", 5400)
    assert results._repr_html_().startswith("<iframe") and "&lt;script" in results._repr_html_()


def test_a_temporary_folder_goes_with_its_results_but_survives_pickling():
    results = tickwatt.run(CONSTANT)
    folder, copy = results.folder, pickle.loads(pickle.dumps(results))
    del results
    assert not folder.exists()
    assert len(copy.hours) == 3


def test_stored_folders_open_also_with_unknown_columns(tmp_path):
    stored = ROOT / "src-test/fixtures/format-1/1.0.0"
    assert len(tickwatt.load(stored / "sweep").cases) == 2
    (tmp_path / "summary.json").write_bytes((stored / "run/summary.json").read_bytes())
    header, *rows = (stored / "run/hours.csv").read_text().splitlines()
    (tmp_path / "hours.csv").write_text("\n".join([f"{header},new_mw,note,fine", *(f"{row},1,x,true" for row in rows)]))
    hours = tickwatt.load(tmp_path).hours
    assert (hours.new_mw.dtype, hours.fine.dtype, list(hours.note)) == ("float64", bool, ["x", "x"])
    with pytest.raises(tickwatt.InputError, match="is not a results folder"):
        tickwatt.load(tmp_path / "nowhere")


def test_a_killed_run_opens_with_its_hours(tmp_path):
    whole = tickwatt.run(CONSTANT, out=tmp_path).hours
    for name in ("summary.json", "timing.json", "links.csv", "report.html"):
        (tmp_path / name).unlink()
    killed = tickwatt.load(tmp_path)
    pd.testing.assert_frame_equal(killed.hours, whole)
    assert "was killed" in killed.error and killed.error in repr(killed) and killed._repr_html_() is None
    for missing in ("summary", "timing", "links", "report"):
        with pytest.raises(tickwatt.InputError, match=r"has no \w+\.(json|csv)"):
            getattr(killed, missing)
    (tmp_path / "hours.csv").write_bytes(hours_csv(killed).splitlines(keepends=True)[0])
    assert tickwatt.load(tmp_path).hours.empty


def test_a_cells_folder_opens(tmp_path):
    (tmp_path / "lab.csv").write_text("Time [s],Current [A]\n0,-1\n30,-1\n60,-1\n")
    command = ["-jar", _java._jar(), "cell", "lg-m50", "--model=spm", "--profile=lab.csv", "--out=out"]
    subprocess.run([_java._program(), *command], cwd=tmp_path, check=True)
    results = tickwatt.load(tmp_path / "out")
    assert list(results.cell.time_s) == [0, 30, 60]
    assert results.summary.final_soc["lg-m50"] == pytest.approx(results.cell.soc.iloc[-1])
    assert "spm" in repr(results) and results.error is None
    (tmp_path / "out/summary.json").unlink()
    assert "cell.csv holds" in repr(tickwatt.load(tmp_path / "out"))


def test_text_labels_stay_text(tmp_path):
    labels = {"close": ["1.10", "1.1"], "padded": ["01", "02"], "plain": ["1", "2"], "odd": ["true", ""]}
    values = {f"batteries.a.controller.parameters.{name}": row for name, row in {**labels, "gain": [1, 2.5]}.items()}
    scenario = {"duration": "1h", "batteries.a.model": "reservoir", "sweep.together": values}
    cases = tickwatt.sweep(scenario, controllers=lambda _: tickwatt.Plan(0), out=tmp_path).cases
    assert {key: list(cases[key]) for key in values} == values
    # As 1.1.0 stored it
    manifest = json.loads((tmp_path / "study.json").read_text())
    del manifest["text_keys"]
    (tmp_path / "study.json").write_text(json.dumps(manifest))
    cases = tickwatt.load(tmp_path).cases
    assert [list(cases[key]) for key in values][:3] == [["1.10", "1.1"], ["01", "02"], [1, 2]]


def test_arrays_and_series_are_read_as_files_are(tmp_path):
    # The clocks go back within these hours.
    times = pd.date_range("2024-10-27 01:00", periods=4, freq="h", tz="Europe/Berlin")
    signal = np.sin(np.arange(5400) / 50)
    inputs = {
        "iso.signal": signal,
        "iso.energy-price": pd.Series([10.0, -20.0, 30.0, 40.0], times),
        "iso.regulation-price": {"path": [5, 6], "repeat": True},
        "output.ticks": True,
    }
    results = tickwatt.run(CONSTANT, set=inputs, out=tmp_path)
    assert list(results.hours.time) == list(times[:3])
    assert list(results.hours.energy_price) == [10, -20, 30]
    assert list(results.hours.regulation_price) == [5, 6, 5]
    np.testing.assert_allclose(results.ticks.signal, -signal, atol=1e-9)
    assert hours_csv(tickwatt.run(tmp_path / "scenario.conf")) == hours_csv(results)


def test_a_series_may_count_its_time_from_the_start():
    prices = pd.Series([10.0, 20, 30, 40, 50, 60], pd.timedelta_range(0, periods=6, freq="30min"))
    assert list(tickwatt.run(CONSTANT, set={"iso.energy-price": prices}).hours.energy_price) == [15, 35, 55]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"batteries.a.controller.band-mv": 1}, "did you mean band-mw"),
        ({"iso.energy-price": np.array([1, np.nan, 3])}, "gaps"),
        ({"iso.energy-price": np.array([1, 2, np.inf])}, "energy-price"),
        ({"iso.energy-price": pd.Series([1, 2, 3], pd.date_range("2024", periods=3, freq="h"))}, "zone"),
        ({"iso.energy-price": pd.Series([1, 2, 3], [0, 2, 5])}, "does not count its rows"),
        ({"iso.signal": np.zeros((2, 2))}, "one row of numbers"),
        ({"batteries.a.controller": fixed_band}, "a function goes into controllers"),
        ({"iso.signal": {"type": "process", "command": ["x"]}}, "allow_exec=True"),
    ],
)
def test_bad_input_is_refused_in_tickwatts_words(overrides, message):
    with pytest.raises(tickwatt.InputError, match=message):
        tickwatt.run(CONSTANT, set=overrides)


def test_check_describes_and_warns():
    with pytest.warns(tickwatt.TickwattWarning, match="only power-mw is set") as caught:
        check = tickwatt.check(CONSTANT, set={"batteries.a.power-mw": 2, "iso.energy-price": [1, 2, 3]})
    assert (check.batteries, check.hours, check.start.year, caught[0].filename) == (["a"], 3, 2017, __file__)
    assert any("iso.energy-price" in note for note in check.notes)
    with pytest.raises(tickwatt.InputError, match=r"missing\.conf"):
        tickwatt.check("missing.conf")


def test_a_sweep_takes_values_and_series_and_resumes(tmp_path):
    values = {"batteries.a.controller.band-mw": np.array([0.1, 0.2]), "iso.regulation-price": [10, np.full(3, 30.0)]}
    study = tickwatt.sweep(CONSTANT, values, out=tmp_path)
    assert list(study.cases.revenue_usd) == pytest.approx([3, 9, 6, 18])
    assert list(study.cases["batteries.a.controller.band-mw"]) == [0.1, 0.1, 0.2, 0.2]
    written = (tmp_path / "cases/000000.json").stat().st_mtime_ns
    pd.testing.assert_frame_equal(tickwatt.sweep(CONSTANT, values, out=tmp_path).cases, study.cases)
    assert (tmp_path / "cases/000000.json").stat().st_mtime_ns == written


def test_results_of_a_function_are_not_taken_for_those_of_another(tmp_path):
    tickwatt.run(CONSTANT, controllers=fixed_band, out=tmp_path)
    with pytest.raises(tickwatt.InputError, match="force=True"):
        tickwatt.run(CONSTANT, controllers=lambda _: tickwatt.Plan(0.25), out=tmp_path)
    forced = tickwatt.run(CONSTANT, controllers=lambda _: tickwatt.Plan(0.25), out=tmp_path, force=True)
    assert set(forced.hours.band_mw) == {0.25}


def test_long_work_shows_a_bar(capsys):
    with warnings.catch_warnings(action="ignore"):
        tickwatt.run(CONSTANT, set={"clock.pace": 6000})
    assert "/3 [" in capsys.readouterr().err


def test_the_version_is_the_poms():
    assert tickwatt.__version__ == ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
