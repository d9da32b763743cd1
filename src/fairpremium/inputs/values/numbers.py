"""SQL that reads numbers written with a decimal point or a decimal comma."""

import duckdb

from fairpremium.inputs.units.words import CENT, PRICE_SUBUNITS, SIZES
from fairpremium.inputs.values.labels import MISSING
from fairpremium.inputs.vendors import error_prefixes
from fairpremium.quoting import literal

# What a percent sign multiplies by, for each kind of column that may carry one.
PERCENT_FACTORS = {"fraction": 0.01, "ratio": 0.01, "percent": 1.0, "bps": 100.0}
# Asterisks, daggers, raised digits and letters, or a short mark in brackets.
FOOTNOTE = r"([\d)%]) ?([*†‡§⁰¹²³⁴-⁹ᵃ-ᶻ⁽⁾]+|\([a-z\d]\d?\)|\[[a-z\d]\d?\])+$"
SUFFIX = r"(\d)\pZ?(\pL+)\.?(\)?)$"


def _as_map(sizes: dict[str, float]) -> str:
    return f"map {{{', '.join(f'{literal(word.lower())}: {size!r}::double' for word, size in sizes.items())}}}"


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
    sizes = {word: size for word, size in SIZES.items() if word.isalpha() and size > 1} | {"t": 1e12}
    letters, known = r"\pL+", "|".join([*sizes, *PRICE_SUBUNITS])
    connection.execute(rf"""
        create temp macro is_missing(cell) as
            cell is null or lower(cell) in ({", ".join(map(literal, MISSING))}) or {is_error};
        create temp macro sizes() as {_as_map(sizes)};
        create temp macro price_sizes() as {_as_map(sizes | {word.lower(): CENT for word in PRICE_SUBUNITS})};
        create temp macro ends_in_digit(cell) as right(cell, 1) between '0' and '9';
        create temp macro suffix_of(cell) as lower(regexp_extract(cell, {literal(SUFFIX)}, 2));
        create temp macro has_size(cell) as
            case when cell is null or ends_in_digit(cell) then false else sizes()[suffix_of(cell)] is not null end;
        create temp macro unmarked(cell) as regexp_replace(cell, {literal(FOOTNOTE)}, '\1');
        create temp macro signed(cell) as regexp_replace(
            regexp_replace(cell, '^\((.*)\)$|^(.*\d) ?(-|CR?)$', '-\1\2'), '(\d) ?DR?$', '\1');
        create temp macro unsized(cell) as
            regexp_replace(cell, {literal(SUFFIX.replace(letters, known))}, '\1\3', 'i');
        create temp macro tidy(cell) as regexp_replace(
            signed(
                trim(regexp_replace(translate(if(ends_in_digit(cell), cell, unsized(unmarked(cell))),
                    '０１２３４５６７８９．，％−△▲', '0123456789.,%---'),
                    '[\s\pZ]*[$€£¥₩%][\s\pZ]*', '', 'g'))),
            '[\pZ''’]', '_', 'g');
        create temp macro with_point(tidied) as case when regexp_full_match(tidied, {_pattern(".", ",")})
            then try_cast(translate(tidied, ',_', '') as double) end;
        create temp macro with_comma(tidied) as case when regexp_full_match(tidied, {_pattern(",", ".")})
            then try_cast(translate(tidied, ',._', '.') as double) end;
        create temp macro is_plain(cell) as not contains(cell, '_') and isfinite(try_cast(cell as double));
        create temp macro read_number(cell, uses_comma, known_sizes) as case
            when cell is null then null
            when not uses_comma and is_plain(cell) then try_cast(cell as double)
            else list_transform([tidy(cell)], lambda t: if(uses_comma, with_comma(t), with_point(t)))[1]
                * if(ends_in_digit(cell), 1, list_transform([suffix_of(unmarked(cell))], lambda word:
                    coalesce(known_sizes[word], if(price_sizes()[word] is null, 1, null)))[1])
        end;
        create temp macro decimal_evidence(cell) as case
            when cell is null or not (contains(cell, '.') or contains(cell, ',')) then null
            when is_plain(cell) then if(regexp_full_match(cell, '[-+]?[1-9]\d{{0,2}}\.\d{{3}}'), 'either', '.')
            else list_transform([tidy(cell)], lambda t: [null, '.', ',', 'either'][
                1 + (with_point(t) is not null)::integer + 2 * (with_comma(t) is not null)::integer
            ])[1]
        end;
    """)
