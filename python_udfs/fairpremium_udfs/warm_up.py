"""`python -m fairpremium_udfs.warm_up` compiles and caches every kernel, so that no run has to."""

import duckdb

from fairpremium_udfs import register

CALLS = """
    select
        ronn_verma(10, 0.3, 100, 1, 1), marcus_shaked(10, 0.3, 100, 1, 0), implied_assets(10, 0.03, 100, 1, 1),
        deposit_put(110, 0.03, 100, 1, 0), distance_to_default(110, 0.03, 100, 1, 0),
        premium_interval(10, 0.03, 0.001, 100, 1, 1, 0),
        premium_split(0.1, 0.03, 0.05, 0.03, 1, 1, 0), capital_needed(1, 0.03, 100, 1, 1, 0, 10),
        duan([10, 11, 9], [null, 0.1, 0.1], 100, 1, 1),
        fit_interval('duan', 10, 0.03, 0.001, 100, 1, 1, 0), excess_p_value((10, 0.03, 0.001, 100, 1, 1, 0), 0),
        fit_choices(([10, 11, 9], [null, 0.1, 0.1], [1, 2, 3], [], [], []), [(100, false, false, 1)], 1, 1, true),
        implied_asset_returns([10, 11, 9], [null, 0.1, 0.1], 0.03, 100, 1, 1),
        fund_risk([3], [0.03], [1], [0.5], 1, [0.9], [0], 0.01, 0),
        dea_efficiency([[1], [2]], [[1], [1]]),
        calibrate_forbearance([[10, 0.3, 100, 0, 0.001]], 1, 0.9, 1),
        loan_book(10, 0.3, 100), loss_rates_by_size([[0, 0.3], [1, 0.2], [2, 0.2], [3, 0.1]]),
        daily_returns(([day], [1], [10], [1], [252], []), (null, null, null, null, null), (0.02, 0.25, 4, 14)),
        window_totals(([day], [10], [null], [], [], [], []), [(day, 1, 0)], 4),
        fund_losses([[0.1, 0.1, 0.1, 0.1, 0.1, 10, 8, 0.2]], [0.1, 0.1, 0.1, 0.1, 0.1], 0.8, 0.1, 1, [], 0.1)
    from (select date '2020-01-02' as day)
"""

if __name__ == "__main__":
    with duckdb.connect() as connection:
        register(connection)
        connection.execute(CALLS).fetchall()
