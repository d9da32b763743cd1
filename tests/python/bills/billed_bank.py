"""A member with a calculator and nothing but its statement, as a browser shows it."""

import re

NUMBER = r"-?\d[\d,]*\.?\d*(?:e[-+]?\d+)?"
ROWS = "rows => rows.map(row => [...row.cells].map(cell => cell.innerText))"
UNIT = 1000


def number(text):
    return float(re.search(NUMBER, text)[0].replace(",", ""))


def calculate(expression, **names):
    expression = re.sub(r"(?<=\d),(?=\d{3})", "", expression).partition(", ")[0]
    return eval(expression.replace("^", "**"), {"__builtins__": {}}, names)


def _value(step):
    formula, _, figures = step.partition(", from ")
    names = {
        name.replace(".", "_"): float(amount) for name, amount in map(str.split, filter(None, figures.split("; ")))
    }
    scale = 100 if "in percent" in formula else UNIT if "in whole currency" in formula else 1
    return scale * calculate(formula.replace("?", "").replace("last_year.", "last_year_"), **names)


def _check_range(step, **names):
    """The step is the one for this value."""
    if found := re.search(r", for a (\w+) that is (.*)", step):
        signs = {"at least": ">=", "above": ">", "below": "<", "at most": "<="}
        for words, bound in re.findall(rf"(at least|above|below|at most)? ?({NUMBER})", found[2]):
            assert calculate(f"{found[1]} {signs.get(words, '==')} {bound}", **names), step


def score(page):
    rows, total, points = page.locator("#score tbody tr").evaluate_all(ROWS), 0, {}
    for row, (steps, *_) in zip(rows[::2], rows[1::2], strict=False):
        if row[0] == "Constant":
            break
        known = {"value": number(row[1])} if "(assumed)" in row[0] else {}
        for name, step in re.findall(r"(?m)^(value|place|points) = (.*)", steps):
            if grid := re.match(r"the cell in row (\w+) and column (\w+), .*: (.*)", step):
                known[name] = float(grid[3].split("; ")[int(points[grid[1]]) - 1].split()[int(points[grid[2]]) - 1])
            elif name == "value":
                known[name] = round(calculate(step, **known) if known else _value(step), 9)
            else:
                _check_range(step, **known)
                known[name] = calculate(step, **known)
        points[row[0]] = known.get("points", 0)
        total += number(row[3]) * points[row[0]]
    return round(total + sum(number(row[-1]) for row in rows if row[0] == "Constant"), 9)


def _held(amount, step):
    low, high, *limit = map(number, re.findall(NUMBER, step))
    amount = min(max(amount, low), high)
    if limit:
        amount = min(max(amount, limit[1] * (1 - limit[0] / 100)), limit[1] * (1 + limit[0] / 100))
    return amount


def bill(page):
    """Takes a figure from the page only where the page calls it an input, and works out every other."""
    amount = None
    for step, shown in page.locator("#bill tbody tr").evaluate_all(ROWS):
        if "for that score" in step:
            _check_range(step, score=score(page))
            amount = calculate(step.partition("\n")[2], score=score(page))
        elif "in the middle of the year" in step:
            amount = (amount + number(shown)) / 2
        elif "held between" in step:
            amount = _held(amount, step)
        elif step.startswith(("The rate", "The flat rate", "The highest", "Your risk weight", "which on the base")):
            amount = number(shown)
        elif step.startswith("Your chance"):
            amount = number(shown) / 100
        elif step.startswith("over five years"):
            amount *= 1e4 / 5 / number(step)
        elif step.startswith("over"):
            amount /= number(shown)
        elif step.startswith("times"):
            amount *= number(shown) / (1e4 if "your base" in step else 1)
        elif step.startswith("plus rounding"):
            assert abs(number(shown)) == 0.01
            amount += number(shown)
        elif step.startswith("plus"):
            amount += number(step) * number(step.partition(" of ")[2]) / 1e4
        elif "minimum" in step:
            assert amount < number(shown)
            amount = number(shown)
    return amount
