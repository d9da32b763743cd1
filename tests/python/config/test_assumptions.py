from fairpremium.config.assumptions import PRESETS, defaults, resolve, rules
from fairpremium.config.project import read_yaml


def test_set_beats_the_preset_which_beats_the_file():
    values = resolve(
        {"horizon": "3", "forbearance": "0.9", "min_returns": "10", "monitor_frequency": "off"},
        "oda",
        ["horizon=2"],
    )
    assert values == defaults() | {
        "horizon": 2,
        "forbearance": 0.97,
        "standard_errors": "normal",
        "correct_prices": False,
        "min_returns": 10,
        "monitor_frequency": "off",
    }


def test_every_var_has_a_rule_that_its_default_and_the_presets_meet():
    assert set(read_yaml("dbt_project.yml")["vars"]) == {
        *rules(),
        "assumption_rules",
        "assumption_defaults",
        "plausible_debt_to_gdp",
        "fairpremium_key_tables",
        "fairpremium_plausible",
        "fairpremium_rooms",
    }
    for preset in PRESETS.values():
        assert resolve(defaults() | preset, None, []) == defaults() | preset
