"""A regression written as a formula. formulaic expands its terms and codes its categories, and evaluates none of it."""

import ast
import re
from typing import NamedTuple

import pandas as pd
from formulaic import Formula, model_matrix
from formulaic.errors import FormulaicError
from formulaic.parser.algos import tokenize

from fairpremium_udfs.expressions import STRAIGHT_QUOTES, Evaluator, is_label, parsed, refusal, refuse_long, same_label
from fairpremium_udfs.numerics.regression import UnsupportedError

OPERATORS = {"~", "+", "-", "*", ":"}
# Each * can double the number of terms.
MOST_PRODUCTS = 12
MOST_CATEGORIES = 100
# A term made of these alone, as categories, is a fixed effect.
EFFECTS = {"bank_id", "country", "fiscal_year"}


class Variable(NamedTuple):
    name: str
    node: ast.expr
    is_category: bool
    base: object = None


class Terms(NamedTuple):
    outcome: Variable
    predictors: list[tuple[Variable, ...]]
    effects: list[str]
    """Each is a column, or several joined by colons."""

    def variables(self) -> dict[str, Variable]:
        return {variable.name: variable for term in [(self.outcome,), *self.predictors] for variable in term}

    def predictor_columns(self, rows: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, str]]:
        return _predictor_columns(self, rows)


def _variable(text: str, panel: pd.DataFrame) -> Variable:
    node = parsed(text)
    match node:
        case ast.Call(ast.Name("C"), [subject], []):
            return Variable(ast.unparse(subject), subject, True)
        case ast.Call(ast.Name("C"), [subject, ast.Constant(base)], []) | ast.Call(
            ast.Name("C"), [subject], [ast.keyword("base", ast.Constant(base))]
        ):
            return Variable(ast.unparse(subject), subject, True, base)
    return Variable(ast.unparse(node), node, is_label(Evaluator(panel).value(node)))


def _expanded(text: str) -> list[list[list[str]]]:
    """For each side of the tilde, the factors of each term."""
    try:
        signs = [str(token) for token in tokenize(text) if token.kind and token.kind.value == "operator"]
        if odd := sorted(set(signs) - OPERATORS):
            raise refusal(f"{odd[0]} is not one of + - * : and ~. Put arithmetic inside I(), as in I(x ** 2)")
        if signs.count("~") != 1 or signs.count("*") > MOST_PRODUCTS:
            raise refusal(f"write it as outcome ~ predictors, with one ~ and at most {MOST_PRODUCTS} of *")
        formula = Formula(text)
        sides = (getattr(formula, side, ()) for side in ("lhs", "rhs"))
        return [[[factor.expr for factor in term.factors] for term in side] for side in sides]
    except (FormulaicError, SyntaxError, RecursionError) as error:
        raise refusal(f"cannot read {text.strip()}: {str(error).splitlines()[0]}") from error


def read_formula(text: str, panel: pd.DataFrame) -> Terms:
    refuse_long(text)
    left, right = _expanded(text.translate(STRAIGHT_QUOTES))
    if [len(term) for term in left] != [1] or (outcome := _variable(left[0][0], panel)).is_category:
        raise refusal("one numeric outcome must stand before the ~")
    if ["1"] not in right:
        raise refusal("every regression has a constant, so leave out the 0 or the - 1")
    terms = Terms(outcome, [], [])
    for factors in filter(["1"].__ne__, right):
        term = tuple(_variable(factor, panel) for factor in factors)
        if all(each.is_category and each.name in EFFECTS and each.base is None for each in term):
            terms.effects.append(":".join(each.name for each in term))
        else:
            terms.predictors.append(term)
    if not terms.predictors:
        raise refusal("it has no predictor other than fixed effects")
    return terms


def level_name(level: object) -> str:
    return f"{level:g}" if isinstance(level, float) else str(level)


def _levels(variable: Variable, values: pd.Series) -> list[object]:
    """The base is first."""
    levels = sorted(values.unique())
    if not 1 < len(levels) <= MOST_CATEGORIES:
        status = "too_many_effects" if levels[1:] else "no_variation"
        raise UnsupportedError(
            status, f"{variable.name} has {len(levels)} categories, and needs 2 to {MOST_CATEGORIES}"
        )
    if variable.base is not None and not any(same_label(level, variable.base) for level in levels):
        raise refusal(f"{variable.name} has no category {variable.base!r}. It has {', '.join(map(level_name, levels))}")
    return sorted(levels, key=lambda level: not same_label(level, variable.base))


def _predictor_columns(terms: Terms, rows: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, str]]:
    """The design's columns by name, and each category's base. `rows` has a column for each variable.

    formulaic sees only names and codes of ours, such as v0 and 1, and none of the user's text.
    """
    variables = list({(each.name, each.is_category): each for term in terms.predictors for each in term}.values())
    codes = {(each.name, each.is_category): f"v{number}" for number, each in enumerate(variables)}
    levels = {n: _levels(each, rows[each.name]) for n, each in enumerate(variables) if each.is_category}
    coded = pd.DataFrame(
        {
            f"v{n}": pd.Categorical(pd.Index(levels[n]).get_indexer(rows[each.name]))
            if n in levels
            else rows[each.name].to_numpy()
            for n, each in enumerate(variables)
        }
    )
    text = " + ".join(":".join(codes[each.name, each.is_category] for each in term) for term in terms.predictors)
    design = pd.DataFrame(model_matrix(text, coded, context={})).drop(columns="Intercept").astype(float)

    def named(code: re.Match[str]) -> str:
        name = variables[int(code[1])].name
        return f"{name}={level_name(levels[int(code[1])][int(code[2])])}" if code[2] else name

    design.columns = pd.Index([re.sub(r"v(\d+)(?:\[(?:T\.)?(\d+)\])?", named, column) for column in design.columns])
    return design, {variables[n].name: level_name(found[0]) for n, found in levels.items()}
