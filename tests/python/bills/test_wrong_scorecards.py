"""A wrong scorecard is refused with its file and line."""

import pytest

from fairpremium.config.project import PROJECT_DIR
from fairpremium.errors import InputError
from harness import load, write_files

SHEETS = "bank_id,country,date,total_assets,book_equity,total_deposits\nA,US,2024-12-31,100,8,80\n"
SOUND = """\
indicators:
  capital:
    value: book_equity / total_assets
    steps:
      - {below: 0.08, gives: 100}
      - {from: 0.08, gives: 0}
    weight: 1
risk_weight: {curve: [0.5, 2]}
"""


def load_rule(tmp_path, text, in_force="ours"):
    files = {"balance_sheets.csv": SHEETS, "scorecards/ours.yml": text}
    folder = write_files(tmp_path / "in", files | {"schemes.csv": f"country,year,scorecard\nUS,2024,{in_force}\n"})
    return load(folder, tmp_path / "raw.duckdb")[1]


@pytest.mark.parametrize(
    ("sound", "wrong", "message"),
    [
        ("from: 0.08", "from: 0.09", "line 6.*a gap at 0.08 to 0.09"),
        ("from: 0.08", "above: 0.08", "line 6.*a gap at 0.08"),
        ("below: 0.08", "to: 0.08", "line 6.*an overlap at 0.08"),
        ("weight: 1", "weight: 0.9", "line 2.*add up to 0.9, not 1"),
        ("book_equity", "book_equty", "line 3.*unknown column 'book_equty'.*book_equity"),
        ("book_equity", "(select 1)", "line 3.*cannot be read"),
        ("book_equity / total_assets", '"{{ 1 }}"', "line 3.*cannot be read"),
        ("weight: 1", "wieght: 1", "line 7.*wieght"),
        ("weight: 1", "weight: .nan", "line 7.*number"),
        ("risk_weight: {curve: [0.5, 2]}", "rate_bps: score", "line 8.*needs a `cap`"),
        (
            "2]}\n",
            "2]}\nversions:\n- when: {year: {to: 2020}}\n- when: {year: {from: 2020}}",
            "line 11.*overlaps.*line 10",
        ),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, sound, wrong, message):
    with pytest.raises(InputError, match=f"scorecards/ours.yml.*{message}"):
        load_rule(tmp_path, SOUND.replace(sound, wrong))


def test_a_sound_rule_loads_with_its_text_kept_as_text(tmp_path):
    title = "it's {{ 7 * 7 }}; --"
    rows = load_rule(tmp_path, f'title: "{title}"\n{SOUND}')
    assert title in rows("from scorecards")[0][1]


@pytest.mark.parametrize(
    ("name", "message"), [("theirs", "no scorecard 'theirs'"), ("canada_2026", "needs ratio_points")]
)
def test_the_rule_in_force_must_exist_and_have_its_figures(tmp_path, name, message):
    with pytest.raises(InputError, match=f"schemes.csv.*{message}"):
        load_rule(tmp_path, SOUND, name)


def test_the_manuals_example_loads(tmp_path):
    example = (PROJECT_DIR / "docs" / "bills.md").read_text().partition("```yaml\n")[2].partition("```")[0]
    assert "Two indicators" in load_rule(tmp_path, example)("from scorecards")[0][1]
