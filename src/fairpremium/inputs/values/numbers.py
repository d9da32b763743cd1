"""SQL that reads numbers written with a decimal point or a decimal comma."""

import duckdb

from fairpremium.inputs.values.labels import LETTER_CODES, MISSING
from fairpremium.inputs.vendors import error_prefixes
from fairpremium.quoting import literal

# What a percent sign multiplies by, for each kind of column that may carry one.
PERCENT_FACTORS = {"fraction": 0.01, "ratio": 0.01, "percent": 1.0, "bps": 100.0}


def _pattern(decimal: str, thousands: str) -> str:
    western, indian = (
        rf"[1-9]\d{{0,2}}([{thousands}_]\d{{3}})+",
        rf"[1-9]\d?([{thousands}]\d\d)+[{thousands}]\d{{3}}",
    )
    return literal(rf"[-+]?(\d+|{western}|{indian})?([{decimal}]\d*)?([eE][-+]?\d+)?")


def create_macros(connection: duckdb.DuckDBPyConnection) -> None:
    """Plain numbers take the first branch of each macro and skip the regular expressions.

    A macro is written out wherever it is used, so a list of one item stands in for a variable.
    """
    is_error = " or ".join(f"starts_with(lower(cell), {literal(prefix)})" for prefix in error_prefixes())
    set_words = [word for word in MISSING if word not in LETTER_CODES]
    connection.execute(rf"""
        create temp macro is_missing(cell) as
            cell is null or lower(cell) in ({", ".join(map(literal, set_words))}) or lower(cell) glob '.[a-z_]' or
            {is_error};
        create temp macro signed(cell) as regexp_replace(
            regexp_replace(cell, '^\((.*)\)$|^(.*\d) ?(-|CR?)$', '-\1\2'), '(\d) ?DR?$', '\1');
        create temp macro tidy(cell) as regexp_replace(
            signed(
                trim(regexp_replace(translate(cell, '０１２３４５６７８９．，％−△▲', '0123456789.,%---'),
                    '[\s\pZ]*[$€£¥₩%][\s\pZ]*', '', 'g'))),
            '[\pZ''’]', '_', 'g');
        create temp macro with_point(tidied) as case when regexp_full_match(tidied, {_pattern(".", ",")})
            then try_cast(translate(tidied, ',_', '') as double) end;
        create temp macro with_comma(tidied) as case when regexp_full_match(tidied, {_pattern(",", ".")})
            then try_cast(translate(tidied, ',._', '.') as double) end;
        create temp macro is_plain(cell) as not contains(cell, '_') and isfinite(try_cast(cell as double));
        create temp macro read_number(cell, uses_comma) as case
            when cell is null then null
            when not uses_comma and is_plain(cell) then try_cast(cell as double)
            else list_transform([tidy(cell)], lambda t: if(uses_comma, with_comma(t), with_point(t)))[1]
        end;
        create temp macro decimal_evidence(cell) as case
            when cell is null or not (contains(cell, '.') or contains(cell, ',')) then null
            when is_plain(cell) then if(regexp_full_match(cell, '[-+]?[1-9]\d{{0,2}}\.\d{{3}}'), 'either', '.')
            else list_transform([tidy(cell)], lambda t: [null, '.', ',', 'either'][
                1 + (with_point(t) is not null)::integer + 2 * (with_comma(t) is not null)::integer
            ])[1]
        end;
    """)
