// One bank's page, and the search that finds it.
const MOST_MATCHES = 100;

function describeMove([year, change, leverage, volatility]) {
  const part = (value) => (Math.abs(value) < 0.005 ? "changed nothing" : `${value > 0 ? "added" : "took off"} ${bps(Math.abs(value))} bp`);
  const rest = change - leverage - volatility;
  const dividends = Math.abs(rest) >= 0.05 ? ` Dividends ${part(rest)}.` : "";
  return `In ${year} its premium ${change < 0 ? "fell" : "rose"} by ${bps(Math.abs(change))} bp. Its leverage ${part(leverage)}, and the volatility of its assets ${part(volatility)}.${dividends}`;
}

function describeNeeds(needs, unit) {
  const amounts = needs.map(([method, , , currency, ends]) => {
    const [needed, low, high] = ends.map((value) => value !== null && roughly(value, { ...unit, currency: currency ?? unit.currency }));
    return `${needed} by ${method}${low ? ` (${low} to ${high})` : ""}`;
  });
  const [, year, target] = needs[0];
  return `The new capital that would have brought its premium of ${year} down to ${bps(target)} bp a year is ${amounts.join(", and ")}. That is what the share price implies, and no regulatory shortfall.`;
}

function drawMoves(moves) {
  if (!figures.moves) return null;
  document.getElementById("moves").hidden = !moves;
  const rows = (moves ?? []).flatMap(([year, , leverage, volatility]) => [{ year, part: "Leverage", bps: leverage }, { year, part: "Asset volatility", bps: volatility }]);
  return moves && draw("moves", rows);
}

function describeBank(directory, bank) {
  const standing = { closed: `Closed on ${bank.closed}.`, not_reporting: "It has stopped reporting.", not_member: "It is not a member.", supported: "It has had official support." };
  const policy = directory.policies.find((each) => each.name === bank.home.leadingPolicy);
  const [isFlagged, reasons] = directory.watch.find(([id]) => id === bank.id)?.slice(-2) ?? [];
  const bill = policy && billOf(bank, policy);
  const unit = bank.home.money;
  const lines = [
    `${bank.name} (${bank.id}), ${bank.home.name}.`,
    reasons !== undefined && (isFlagged ? `Flagged: ${reasons}.` : `Not flagged${reasons && `, though ${reasons}`}.`),
    standing[bank.standing],
    bank.moves && describeMove(bank.moves.at(-1)),
    bank.needs && describeNeeds(bank.needs, unit),
    bank.drivers && `Accounts of ${bank.drivers[0]}. ${bank.drivers[1]}.`,
    bill && `Its bill under “${policy.name}” is ${money(bill.bill, unit)}, or ${bps(bill.rate)} bp of ${money(bill.base, unit)}${bill.note && `, ${bill.note}`}.`,
    ...(bank.revisions ?? []),
  ];
  const paragraphs = lines.filter(Boolean).map((textContent) => Object.assign(document.createElement("p"), { textContent }));
  document.getElementById("bank-facts").replaceChildren(...paragraphs);
}

function showBank(directory, bank) {
  describeBank(directory, bank);
  const years = bank.years.map(([year, chance, fair, loanBook, papers, ranges, note]) => ({ year, chance, fair, loanBook, papers, ranges, note }));
  const span = (ends) => (ends && ends[0] !== null ? ends : null);
  const spanText = (ends) => (ends ? ends.map(bps).join(" to ") : NOTHING);
  const views = { fair: "Accounts: fair rate", loanBook: "Loan book", papers: `Put option (${bank.method})` };
  const columns = [
    { title: "Year", value: (row) => row.year },
    { title: "Closure within three years", value: (row) => row.chance, format: percent },
    ...Object.entries(views).map(([key, title]) => ({ title: `${title}, bp a year`, value: (row) => row[key], format: bps })),
    { title: "Its 95% interval", value: (row) => span(row.ranges?.slice(0, 2)), format: spanText },
    { title: "Across methods and choices", value: (row) => span(row.ranges?.slice(2)), format: spanText },
    { title: "Warnings", value: (row) => row.note },
  ];
  fillTable(document.getElementById("bank-years").parentNode, withValues(columns, years), years.toReversed());
  const points = years.flatMap((row) => Object.entries(views).map(([key, view]) => ({ year: row.year, view, premium: row[key] })));
  const drawn = points.filter((point) => point.premium !== null);
  document.getElementById("views").hidden = new Set(drawn.map((point) => point.year)).size < 2;
  return Promise.all([draw("views", drawn), drawMoves(bank.moves)]);
}

// Returns a function that turns to a bank's page.
function addBankPage(directory, ordered, onChoice) {
  const [search, picker] = [document.querySelector("#bank input"), document.querySelector("#bank select")];
  const isMany = Object.keys(directory.countries).length > 1;
  const named = (bank) => (bank.name === bank.id ? bank.id : `${bank.name} (${bank.id})`);
  const reasons = new Map(directory.watch.map((row) => [row[0], row.at(-1)]));
  // Banks of one name differ in their size, or in when they last reported.
  const marks = (bank) => [bank.amount && `${money(bank.amount, bank.home.money)} insured`, bank.closed ? `closed ${bank.closed}` : bank.years.length && `last reported in ${bank.years.at(-1)[0]}`];
  const label = (bank) => [named(bank), isMany && bank.home.name, ...(bank.hasNamesake ? marks(bank) : [])].filter(Boolean).join(", ");
  let offered = [];
  const offer = (banks) => {
    offered = banks.slice(0, MOST_MATCHES);
    picker.replaceChildren(...(offered.length ? offered.map((bank, place) => new Option(label(bank), place)) : [new Option("No bank matches")]));
    for (const id of ["bank-facts", "bank-history"]) document.getElementById(id).hidden = !offered.length;
    return offered.length ? showBank(directory, offered[0]) : null;
  };
  search.addEventListener("input", () => {
    const found = ordered.filter((bank) => matches(`${named(bank)} ${reasons.get(bank.id) ?? ""}`, search.value));
    const ranked = found.map((bank) => [closeness(bank, search.value) + !matches(named(bank), search.value), -(bank.amount ?? 0), bank]);
    offer(ranked.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map((entry) => entry[2]));
    onChoice(offered[0]);
  });
  picker.addEventListener("change", () => {
    showBank(directory, offered[picker.value]);
    onChoice(offered[picker.value]);
  });
  return (bank) => {
    search.value = "";
    return offer([...new Set([bank, ...ordered])]);
  };
}
