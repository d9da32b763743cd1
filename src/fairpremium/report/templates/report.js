// Draws the figures, the lists of banks and a bank's page from the page's own data.
const figures = JSON.parse(document.getElementById("figures").textContent);
const MOST_MATCHES = 100;

// A layer without rows, such as a line for a fit that was never made, is no cause for a warning.
function draw(name, rows) {
  const spec = structuredClone(figures[name].spec);
  spec.datasets = { ...spec.datasets, rows };
  return vegaEmbed(`#${name} .chart`, spec, { actions: false, renderer: "svg", logLevel: 1 });
}

function addPicker(name, figure) {
  const picker = document.querySelector(`#${name} select`);
  figure.groups.forEach((group, place) => picker.add(new Option(group.label, place)));
  const named = (values) => Object.fromEntries(figure.columns.map((column, place) => [column, values[place]]));
  const show = () => draw(name, figure.groups[picker.value].rows.map(named));
  picker.addEventListener("change", show);
  return show();
}

async function readDirectory() {
  const bytes = Uint8Array.from(atob(document.getElementById("directory").textContent), (letter) => letter.charCodeAt(0));
  const directory = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  directory.banks.forEach((bank) => (bank.home = directory.countries[bank.country]));
  return directory;
}

function billOf(bank, policy) {
  const rates = policy.rates[bank.country];
  if (!rates || bank.weight === null) return null;
  const rate = rates[0] * bank.weight;
  return { bank, rate, bill: (rate * bank.amount) / 1e4, flat: (rates[1] * bank.amount) / 1e4 };
}

function bankColumns(directory) {
  const isMany = Object.keys(directory.countries).length > 1;
  return [{ title: "Bank", value: (row) => row.bank.name }, isMany && { title: "Country", value: (row) => row.bank.home.name }].filter(Boolean);
}

function addWatchList(directory, byId, onBank) {
  const rows = directory.watch.map(([id, chance, run, loanBook, papers, reasons]) => ({ bank: byId.get(id), chance, run, loanBook, papers, reasons }));
  const premiums = rows.map((row) => row.papers).filter((premium) => premium !== null);
  const isCalm = 2 * premiums.filter((premium) => premium < 0.005).length > premiums.length && premiums.every((premium) => premium < directory.watchBps);
  document.getElementById("calm").hidden = !isCalm;
  const columns = [
    ...bankColumns(directory),
    { title: "Closure within three years", value: (row) => row.chance, format: percent },
    { title: "Run that it survives", value: (row) => row.run, format: (share) => (share >= 1 ? "any" : percent(share)) },
    { title: "Loan book (bp a year)", value: (row) => row.loanBook, format: bps },
    !isCalm && { title: "Put option (bp a year)", value: (row) => row.papers, format: bps },
    { title: "Why", value: (row) => row.reasons, note: (row) => row.reasons.includes("weak accounts") && row.bank.drivers[1] },
  ];
  searchable("watch-list", withValues(columns, rows), onBank)(rows);
}

function addBills(directory, onBank) {
  const picker = document.querySelector("#bill-list select");
  directory.policies.forEach((policy, place) => picker.add(new Option(policy.name, place)));
  const inMoney = (value, row) => money(value, row.bank.home.money);
  const bases = [...new Set(Object.values(directory.countries).map((country) => country.base).filter(Boolean))];
  const base = bases.length === 1 ? bases[0] : "amount charged on";
  const columns = [
    ...bankColumns(directory),
    { title: base[0].toUpperCase() + base.slice(1), value: (row) => row.bank.amount, format: inMoney },
    { title: "Risk weight", value: (row) => row.bank.weight, format: (weight) => digits(weight, 2) },
    { title: "Rate (bp)", value: (row) => row.rate, format: bps },
    { title: "Bill", value: (row) => row.bill, format: inMoney },
    { title: "At a flat rate", value: (row) => row.flat, format: inMoney },
  ];
  const list = searchable("bill-list", columns, onBank);
  // Amounts in different currencies have no order, so the country that the answer speaks of comes first.
  const banks = [...directory.banks].sort((a, b) => (b.country === directory.lead) - (a.country === directory.lead));
  const show = () => list(banks.map((bank) => billOf(bank, directory.policies[picker.value])).filter(Boolean));
  picker.addEventListener("change", show);
  show();
}

function describeBank(directory, bank) {
  const standing = { closed: `Closed on ${bank.closed}.`, not_reporting: "It has stopped reporting.", not_member: "It is not a member.", supported: "It has had official support." };
  const [policy] = directory.policies;
  const bill = policy && billOf(bank, policy);
  const unit = bank.home.money;
  const lines = [
    standing[bank.standing],
    bank.drivers && `Accounts of ${bank.drivers[0]}. ${bank.drivers[1]}.`,
    bill && `Its bill under the policy “${policy.name}” is ${money(bill.bill, unit)}, or ${bps(bill.rate)} bp of its ${bank.home.base}. At a flat rate it would be ${money(bill.flat, unit)}.`,
  ];
  const paragraphs = lines.filter(Boolean).map((textContent) => Object.assign(document.createElement("p"), { textContent }));
  document.getElementById("bank-facts").replaceChildren(...paragraphs);
}

function showBank(directory, bank) {
  describeBank(directory, bank);
  const years = bank.years.map(([year, chance, fair, loanBook, papers, note]) => ({ year, chance, fair, loanBook, papers, note }));
  const views = { fair: "Accounts: fair rate", loanBook: "Loan book", papers: `Put option (${bank.method})` };
  const columns = [
    { title: "Year", value: (row) => row.year },
    { title: "Closure within three years", value: (row) => row.chance, format: percent },
    ...Object.entries(views).map(([key, title]) => ({ title: `${title}, bp a year`, value: (row) => row[key], format: bps })),
    { title: "Warnings", value: (row) => row.note },
  ];
  fillTable(document.getElementById("bank-years").parentNode, withValues(columns, years), years.toReversed());
  const points = years.flatMap((row) => Object.entries(views).map(([key, view]) => ({ year: row.year, view, premium: row[key] })));
  const drawn = points.filter((point) => point.premium !== null);
  document.getElementById("views").hidden = new Set(drawn.map((point) => point.year)).size < 2;
  return draw("views", drawn);
}

// Returns a function that turns to a bank's page.
function addBankPage(directory, ordered) {
  const [search, picker] = [document.querySelector("#bank input"), document.querySelector("#bank select")];
  const label = (bank) => (bank.name === bank.id ? bank.id : `${bank.name} (${bank.id})`);
  let offered = [];
  const offer = (banks) => {
    offered = banks.slice(0, MOST_MATCHES);
    picker.replaceChildren(...(offered.length ? offered.map((bank, place) => new Option(label(bank), place)) : [new Option("No bank matches")]));
    return offered.length ? showBank(directory, offered[0]) : null;
  };
  search.addEventListener("input", () => {
    const found = ordered.filter((bank) => matches(label(bank), search.value));
    offer([...new Set([...found.filter((bank) => bank.id === search.value.trim()), ...found])]);
  });
  picker.addEventListener("change", () => showBank(directory, offered[picker.value]));
  return (bank) => {
    search.value = "";
    return offer([...new Set([bank, ...ordered])]);
  };
}

async function addBanks() {
  const directory = await readDirectory();
  const byId = new Map(directory.banks.map((bank) => [bank.id, bank]));
  const ordered = [...new Set([...directory.watch.map(([id]) => byId.get(id)), ...directory.banks])];
  const turnTo = addBankPage(directory, ordered);
  if (directory.watch.length) addWatchList(directory, byId, turnTo);
  if (directory.policies.length) addBills(directory, turnTo);
  return ordered.length && turnTo(ordered[0]);
}

const charts = Object.entries(figures).map(([name, figure]) => (figure.groups ? addPicker(name, figure) : figure.rows && draw(name, figure.rows)));
Promise.all([...charts, addBanks()]).then(() => document.body.classList.add("drawn"));
