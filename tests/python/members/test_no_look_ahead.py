"""The small form of the test on all US banks: a real-time score knows nothing of what came later."""

import pandas as pd
from pandas.testing import assert_frame_equal

from fairpremium.examples import write_example
from harness import build_models, query

SCORES = """select bank_id, fiscal_year, real_time_probability_1y, real_time_probability_3y from member_risk
    where fiscal_year <= 2020 and real_time_probability_1y is not null order by all"""


def test_other_closures_and_sheets_after_a_year_change_none_of_its_scores(simulated, tmp_path, tmp_path_factory):
    write_example("simulated", tmp_path)
    (tmp_path / "market_data.csv").unlink()
    sheets, events = (pd.read_csv(tmp_path / f"{name}.csv", dtype=str) for name in ("balance_sheets", "interventions"))
    sheets[sheets.date < "2022"].to_csv(tmp_path / "balance_sheets.csv", index=False)
    is_later = events.date >= "2021"
    survivors = sheets.bank_id[(sheets.date == sheets.date.max()) & ~sheets.bank_id.isin(events.bank_id)]
    events.loc[is_later, ["bank_id", "date"]] = [[bank, "2021-06-30"] for bank in survivors[-is_later.sum() :]]
    events.to_csv(tmp_path / "interventions.csv", index=False)
    earlier = query(simulated, SCORES)
    assert (len(earlier) > 8000, is_later.sum() > 10) == (True, True)
    changed = build_models(tmp_path, tmp_path_factory.mktemp("work"), "member_risk")
    assert_frame_equal(query(changed, SCORES), earlier, rtol=1e-9)
