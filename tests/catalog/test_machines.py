"""Machines and service factors, against the Falcon HTC (table 9), Eagle NRG and HY-T Wedge (table 2) catalogues."""

import polars as pl
import pytest

from belt_catalog import load_catalog
from belt_catalog.advice import MachineRules
from belt_catalog.machines import Machines
from tests.catalog.planting import faults_after_edit, one_row

CATALOG = load_catalog()
MACHINES = Machines(CATALOG)
FAMILIES = ("falcon_htc", "eagle_nrg", "wedge")


def factor(machine, family, start="normal", duty="continuous", power_kw=22):
    groups = CATALOG.table("common/machine_groups").filter(pl.col("power_min_kw") <= power_kw)
    group = groups.filter(machine=machine, family=family).sort("power_min_kw")["group"][-1]
    return one_row(CATALOG, "common/service_factors", family=family, group=group, start=start, duty=duty)["factor"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("centrifugal fan", "centrifugal fan"),
        ("  Centrifugal_FANS ", "centrifugal fan"),
        ("Ventilatori centrifughi", "centrifugal fan"),
        ("Pump, centrifugal", "centrifugal pump"),
        ("pump (gear)", "gear pump"),
        ("Kreiselpumpen", "centrifugal pump"),
        ("HAMMERMÜHLE", "hammer mill"),
        ("Hammermuehle", "hammer mill"),
        ("printing presses", "printing press"),
    ],
)
def test_a_name_is_found_however_it_is_written(text, name):
    machine = MACHINES.find(text)
    assert (machine.name, machine.generic) == (name, False)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("argano", "hoist"),
        ("Seilwinde 2", "hoist"),
        ("Kühlwasserpumpe", "piston pump"),
        ("Zementmühle", "ball mill"),
        ("molino de cemento", "ball mill"),
        ("Dickstoffpumpe", "piston pump"),
        ("Extruderschnecke", "extruder"),
        ("Gattersäge", "sawmill machinery"),
        ("hormigonera", "pug mill"),
        ("segatrice a nastro", "band saw"),
        ("sierra sinfín", "band saw"),
        ("nastro estrattore", "belt conveyor"),
        ("Kühlturm Pumpe", "piston pump"),
        ("centrifugal slurry pump", "slurry pump"),
        ("centrifugal pump for slurry", "slurry pump"),
        ("centrifugal sludge pump", "slurry pump"),
        ("bombas centrífugas de lodos", "slurry pump"),
        ("pompe centrifuge à boues", "slurry pump"),
        ("Schlamm-Kreiselpumpe", "slurry pump"),
        ("centrifugal pump, mudroom", "centrifugal pump"),
        ("liquid ring vacuum pump", "piston pump"),
        ("Kappsäge", "circular saw"),
        ("convoyeur à chaîne", "screw conveyor"),
        ("compresseur centrifuge", "centrifugal compressor"),
        ("sega a nastro 3", "band saw"),
        ("molino de bolas 2", "ball mill"),
        ("molinos de bolas", "ball mill"),
        ("Compresores de tornillo, línea 2", "rotary compressor"),
        ("pompes centrifuges", "centrifugal pump"),
        ("torre de enfriamiento", "propeller fan"),
    ],
)
def test_everyday_names_in_other_languages(text, name):
    match = MACHINES.match(text)
    # A list's description is cut down to the phrase, which the engine then looks up.
    assert match.machine.name == MACHINES.find(match.phrase).name == name


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Ventilador del Molino 2", "propeller fan"),
        ("ventilatore centrifugo mulino", "centrifugal fan"),
        ("Raw mill fan 2", "propeller fan"),
        ("crusher lube gear pump", "gear pump"),
        ("crusher and fan", "rock crusher"),
        ("fan room crusher", "rock crusher"),
    ],
)
def test_a_fan_or_pump_is_not_the_machine_that_it_serves(text, name):
    assert MACHINES.match(text).machine.name == name


def test_a_pump_or_blower_that_may_be_centrifugal_follows_the_fan_laws_in_any_language():
    aliases, rules = CATALOG.rows("common/machine_aliases"), MachineRules(CATALOG)
    names = [row["alias"] for row in aliases if row["generic"] and row["machine"].endswith((" pump", " blower"))]
    assert [name for name in (*names, "slurry pump", "bomba de lodos") if "fan_law" not in rules.of(name)] == []


def test_a_slurry_pump_is_as_heavy_as_a_dredger_pump_and_has_no_strokes():
    assert one_row(CATALOG, "v_belts/machine_groups", machine="slurry pump")["group"] == "heavy"
    assert not MACHINES.find("slurry pump").shock
    assert "flywheel" not in MachineRules(CATALOG).of("slurry pump")["needs_slip"].reason


def test_every_listed_name_finds_its_machine():
    for table, columns in (("machines", ("machine", "italian", "german")), ("machine_aliases", ("alias",))):
        for row in CATALOG.rows(f"common/{table}"):
            assert {MACHINES.find(row[column]).name for column in columns if row[column]} == {row["machine"]}


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("centrifugl fan", "centrifugal fan"),
        ("screw convoyer", "screw conveyor"),
        ("no. 2 ball mill east", "ball mill"),
    ],
)
def test_a_near_match_is_suggested_and_not_chosen(text, first):
    assert MACHINES.find(text) is None
    assert MACHINES.suggest(text)[0] == first


@pytest.mark.parametrize("text", ["", "s", "-", "xyzzy"])
def test_nonsense_finds_and_suggests_nothing(text):
    assert (MACHINES.find(text), MACHINES.suggest(text)) == (None, [])


@pytest.mark.parametrize("kind", ["fan", "pump", "compressor", "conveyor", "crusher", "mixer", "screen", "saw"])
def test_a_generic_name_is_as_demanding_as_any_named_machine_of_its_kind(kind):
    generic = MACHINES.find(kind)
    assert generic.generic
    named = CATALOG.table("common/machine_groups").filter(pl.col("machine").str.ends_with(f" {kind}"), origin="printed")
    assert named.height
    for machine, family in named.select("machine", "family").rows():
        assert factor(generic.name, family) >= factor(machine, family), (machine, family)


@pytest.mark.parametrize(
    ("machine", "factors"),
    [("centrifugal pump", (1.8, 1.8, 1.3)), ("rock crusher", (2.3, 2.3, 1.5)), ("band saw", (1.5, 1.5, 1.4))],
)
def test_printed_factors_for_a_normal_start_and_continuous_duty(machine, factors):
    assert tuple(factor(machine, family) for family in FAMILIES) == factors


def test_the_rotary_compressor_of_the_wedge_example():
    assert factor("rotary compressor", "wedge") == 1.4


@pytest.mark.parametrize(
    ("family", "power_kw", "expected"),
    [("wedge", 7.355, 1.2), ("wedge", 7.36, 1.3), ("falcon_htc", 7.49, 1.9), ("falcon_htc", 7.5, 2.1)],
)
def test_a_fan_changes_row_with_power(family, power_kw, expected):
    assert factor("centrifugal fan", family, power_kw=power_kw) == expected


@pytest.mark.parametrize("family", FAMILIES[:2])
def test_misprints_out_of_sequence_are_repaired(family):
    assert factor("heavy belt conveyor", family, "high", "intermittent") == 1.6
    assert factor("rubber mill", family, "high", "continuous") == 2.1


def test_the_smallest_motor_pulley_for_30_cv_at_1440_rpm():
    assert one_row(CATALOG, "common/min_motor_pulley", rpm=1440, power_max_kw=22.065)["diameter_mm"] == 160


@pytest.mark.parametrize(
    ("table", "where", "change", "cause"),
    [
        (
            "service_factors",
            {"group": "heavy_belt_conveyor", "start": "high", "duty": "intermittent"},
            {"factor": 1.9},
            "factor 1.9 is out of sequence",
        ),
        ("service_factors", {"group": "hoist", "duty": "normal"}, None, "has no factor for"),
        ("machine_groups", {"machine": "hoist", "family": "wedge"}, None, "hoist has no wedge row"),
        ("machine_groups", {"machine": "hoist"}, {"group": "crane"}, "has no row in common/service_factors"),
        ("machine_aliases", {"alias": "fan"}, {"alias": "Gear-Pump"}, "already names the gear pump"),
        ("min_motor_pulley", {"rpm": 1440, "diameter_mm": 160}, {"diameter_mm": 106.0}, "falls from 140 to 106"),
    ],
)
def test_a_planted_fault_is_caught(table, where, change, cause):
    assert any(cause in fault.cause for fault in faults_after_edit(CATALOG, f"common/{table}", where, change))


def test_a_mixer_is_in_the_class_that_optibelt_prints_for_mixers():
    assert one_row(CATALOG, "v_belts/machine_groups", machine=MACHINES.find("mixer").name)["group"] == "very_heavy"
