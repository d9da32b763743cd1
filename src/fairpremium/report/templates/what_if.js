// Projects the fund on the reader's own terms, from the simulated decades of fund_loss_paths.
const DECADE = 10;

function decodePaths(text, { highest, perE }) {
  const codes = new DataView(bytesOf(text).buffer);
  const ratioOf = (code) => (code ? Math.exp((code - highest) / perE) : 0);
  const path = (start) => Array.from({ length: DECADE }, (_, year) => ratioOf(codes.getUint16(2 * (start + year), true)));
  return Array.from({ length: codes.byteLength / 2 / DECADE }, (_, number) => path(number * DECADE));
}

const nextRatio = {{ fund_year | safe }};

// The fund over the insured amount at each year's end.
function follow(losses, terms) {
  let ratio = terms.opening;
  return losses.map((loss) => (ratio = nextRatio(ratio, terms.rate - terms.costs - loss, terms.yield, terms.growth)));
}

const ascending = (values) => Float64Array.from(values).sort();
const quantile = (sorted, level) => sorted[Math.floor(level * sorted.length)];
const shareOf = (values, test) => values.filter(test).length / values.length;

function project(fund, paths, terms) {
  const funds = paths.map((losses) => follow(losses, terms));
  const levels = { p05: 0.05, p25: 0.25, p50: 0.5, p75: 0.75, p95: 0.95 };
  const years = Array.from({ length: DECADE + 1 }, (_, n) => ascending(n ? funds.map((path) => path[n - 1]) : [terms.opening]));
  const fan = years.map((sorted, n) => ({
    year: fund.year + n,
    target: terms.target,
    ...Object.fromEntries(Object.entries(levels).map(([name, level]) => [name, quantile(sorted, level)])),
  }));
  // The fund is linear in the rate, so the shortfall over an annuity is the rate that is lacking.
  const due = years[terms.years];
  const annuity = follow(Array(terms.years).fill(0), { ...terms, opening: 0, rate: 1, costs: 0 }).at(-1);
  const deciding = Math.min(quantile(due, 1 - fund.confidence), due.reduce((sum, ratio) => sum + ratio) / due.length);
  return {
    fan,
    median: quantile(due, 0.5),
    atTarget: shareOf([...due], (ratio) => ratio >= terms.target - 1e-12),
    runsOut: shareOf(funds, (path) => Math.min(terms.opening, ...path) < 0),
    holding: Math.max(terms.rate + (terms.target - deciding) / annuity, 0),
  };
}

function replay(record, terms) {
  const decades = Object.keys(record).map((first) => [+first, Array.from({ length: DECADE }, (_, n) => record[+first + n])]);
  return decades
    .filter(([, losses]) => !losses.includes(undefined))
    .map(([year, losses]) => [year, follow(losses, terms)])
    .map(([year, ratios]) => ({ year, lowest: Math.min(...ratios), last: ratios.at(-1), target: terms.target }));
}

// Returns a function that turns to a country's fund.
function addWhatIf(given, countries) {
  const form = document.querySelector("#what-if form");
  const field = (name) => form.elements[name];
  const UNITS = { rate: 1e4, target: 100, years: 1, growth: 100, yield: 100, opening: 100 };
  const fill = (terms) => Object.entries(terms).forEach(([name, value]) => (field(name).value = Number((value * UNITS[name]).toFixed(4))));
  let [fund, unit, decoded] = [null, null, {}];
  const say = (id, text) => Object.assign(document.getElementById(id), { hidden: !text, textContent: text || "" });

  function show() {
    const wrong = form.querySelector("input:invalid");
    say("what-if-wrong", wrong && `“${wrong.labels[0].textContent}” must be a ${wrong.step === "1" ? "whole " : ""}number from ${wrong.min} to ${wrong.max}.`);
    document.getElementById("what-if-results").hidden = Boolean(wrong);
    if (wrong) return null;
    const terms = { costs: given.costs, ...Object.fromEntries(Object.entries(UNITS).map(([name, size]) => [name, field(name).valueAsNumber / size])) };
    const view = field("view").value;
    const found = project(fund, (decoded[view] ??= decodePaths(fund.paths[view], given.code)), terms);
    const decades = replay(fund.records[field("record").value] ?? {}, terms);
    const worst = decades.reduce((low, decade) => (low && low.lowest <= decade.lowest ? low : decade), null);
    const ratio = (value) => `${digits(100 * value, 2)}%`;
    const often = (share) => (share < 0.005 ? "under 1%" : share > 0.995 ? "over 99%" : `${digits(100 * share, 0)}%`);
    const shown = {
      bill: [terms.rate * fund.insured, money(terms.rate * fund.insured, unit)],
      median: [found.median, ratio(found.median)],
      atTarget: [found.atTarget, often(found.atTarget)],
      runsOut: [found.runsOut, often(found.runsOut)],
      holding: [1e4 * found.holding, `${bps(1e4 * found.holding)} bp${1e4 * found.holding > given.highestRate ? ", which is out of reach" : ""}`],
      worst: worst ? [worst.lowest, `${ratio(worst.lowest)}, from ${worst.year}`] : ["", NOTHING],
    };
    for (const [name, [value, text]] of Object.entries(shown)) {
      const cell = document.querySelector(`#what-if [data-figure="${name}"]`);
      [cell.dataset.value, cell.textContent] = [value, text];
    }
    document.getElementById("replay").hidden = decades.length < 2;
    return Promise.all([draw("fan", found.fan), draw("replay", decades)]);
  }

  function takePolicy() {
    const { name, rate, target, years, isStepped } = fund.policies[field("policy").value];
    fill({ rate: rate / 1e4, target, years: Math.min(years, DECADE) });
    const differences = [isStepped && "changes its rate as the fund moves", years > DECADE && `takes ${years} years`].filter(Boolean);
    const shownAs = `This page can only follow one flat rate for up to ${DECADE} years, so these are not its results. The table above has them.`;
    say("what-if-changed", differences.length && `“${name}” ${differences.join(" and ")}. ${shownAs}`);
  }

  field("policy").addEventListener("input", takePolicy);
  form.addEventListener("input", show);
  form.addEventListener("submit", (event) => event.preventDefault());
  document.getElementById("what-if-reset").addEventListener("click", reset);

  // A target that the answer calls out of reach is first shown in the view that makes it so.
  function reset() {
    for (const name of ["policy", "record"]) field(name).selectedIndex = 0;
    field("view").value = fund.outOfReach?.view ?? "long_run";
    fill({ growth: given.growth, yield: given.yield, opening: fund.opening });
    takePolicy();
    return show();
  }

  function describeStart() {
    const view = fund.outOfReach?.view === "today" ? "on today's accounts" : "in the long run";
    const reach = `The answer above calls the target out of reach, because ${view} it takes ${bps(fund.outOfReach?.rate ?? 0)} bp and the highest rate allowed is ${bps(given.highestRate)} bp.`;
    say("what-if-reach", fund.outOfReach && `${reach} This part shows one view at a time, so the other view or other terms may reach it.`);
    say("what-if-opening", fund.balanceYear ? `The opening fund starts from the balance at the end of ${fund.balanceYear}.` : "No balance was given, so the opening fund starts from zero.");
  }

  return (country) => {
    [fund, unit, decoded] = [given.funds[country], countries[country]?.money, {}];
    document.getElementById("what-if").hidden = !fund;
    document.getElementById("no-what-if").hidden = Boolean(fund);
    if (!fund) return null;
    field("policy").replaceChildren(...fund.policies.map((policy, place) => new Option(policy.name, place)));
    field("record").replaceChildren(...Object.keys(fund.records).map((name) => new Option(name === "us" ? "The US record" : "Its own record", name)));
    document.querySelectorAll("#what-if .base").forEach((span) => (span.textContent = fund.base));
    describeStart();
    return reset();
  };
}
