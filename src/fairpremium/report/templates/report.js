// Draws the figures, the lists of banks and a bank's page from the page's own data.
const figures = JSON.parse(document.getElementById("figures").textContent);
const MOST_MATCHES = 100;

// A layer without rows, such as a line for a fit that was never made, is no cause for a warning.
function draw(name, rows) {
  const spec = structuredClone(figures[name].spec);
  spec.datasets = { ...spec.datasets, rows };
  return vegaEmbed(`#${name} .chart`, spec, { actions: false, renderer: "svg", logLevel: 1 });
}

// Returns a function that offers a country's groups, or hides the figure if it has none.
function addPicker(name, figure) {
  const picker = document.querySelector(`#${name} select`);
  const named = (values) => Object.fromEntries(figure.columns.map((column, place) => [column, values[place]]));
  const show = () => draw(name, figure.groups[picker.value].rows.map(named));
  picker.addEventListener("change", show);
  return (country) => {
    const options = figure.groups.map((group, place) => (group.country ?? country) === country && new Option(group.label, place));
    picker.replaceChildren(...options.filter(Boolean));
    document.getElementById(name).hidden = !picker.length;
    return picker.length && show();
  };
}

const bytesOf = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

function unpack(id) {
  const packed = new Blob([bytesOf(document.getElementById(id).textContent)]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function billOf(bank, policy) {
  if (policy.isLegal) {
    const [base, rate, bill, isAssumed, status] = bank.legal ?? [];
    const note = [isAssumed && "on an assumed rating or value", status !== "ok" && status?.replace("_", " ")].filter(Boolean).join(", ");
    return bank.legal && { bank, base, rate, bill, note, weight: null, flat: null };
  }
  const rates = policy.rates[bank.country];
  if (!rates || bank.weight === null) return null;
  const rate = rates[0] * bank.weight;
  return { bank, base: bank.amount, weight: bank.weight, note: "", rate, bill: (rate * bank.amount) / 1e4, flat: (rates[1] * bank.amount) / 1e4 };
}

const BANK_COLUMN = { title: "Bank", value: (row) => row.bank.name };

function addWatchList(directory, byId, onBank) {
  const rows = directory.watch.map(([id, chance, run, loanBook, papers, reasons]) => ({ bank: byId.get(id), chance, run, loanBook, papers, reasons }));
  const premiums = rows.map((row) => row.papers).filter((premium) => premium !== null);
  const isCalm = 2 * premiums.filter((premium) => premium < 0.005).length > premiums.length && premiums.every((premium) => premium < directory.watchBps);
  document.getElementById("calm").hidden = !isCalm;
  const columns = [
    { ...BANK_COLUMN },
    { title: "Closure within three years", value: (row) => row.chance, format: percent },
    { title: "Run that it survives", value: (row) => row.run, format: (share) => (share >= 1 ? "any" : percent(share)) },
    { title: "Loan book (bp a year)", value: (row) => row.loanBook, format: bps },
    !isCalm && { title: "Put option (bp a year)", value: (row) => row.papers, format: bps },
    { title: "Why", value: (row) => row.reasons, note: (row) => row.reasons.includes("weak accounts") && row.bank.drivers[1] },
  ];
  const list = searchable("watch-list", withValues(columns, rows), onBank);
  return (country) => list(rows.filter((row) => row.bank.country === country));
}

function addBills(directory, onBank) {
  const picker = document.querySelector("#bill-list select");
  const inMoney = (value, row) => (value === null ? NOTHING : money(value, row.bank.home.money));
  const columns = [
    { ...BANK_COLUMN },
    { title: "Charged on", value: (row) => row.base, format: inMoney },
    { title: "Risk weight", value: (row) => row.weight, format: (weight) => (weight === null ? NOTHING : digits(weight, 2)) },
    { title: "Rate (bp)", value: (row) => row.rate, format: bps },
    { title: "Bill", value: (row) => row.bill, format: inMoney },
    { title: "At a flat rate", value: (row) => row.flat, format: inMoney },
    { title: "Note", value: (row) => row.note },
  ];
  const list = searchable("bill-list", columns, onBank);
  let banks = [];
  const show = () => list(picker.length ? banks.map((bank) => billOf(bank, directory.policies[picker.value])).filter(Boolean) : []);
  picker.addEventListener("change", show);
  return (country) => {
    banks = directory.banks.filter((bank) => bank.country === country);
    const options = directory.policies.map((policy, place) => banks.some((bank) => billOf(bank, policy)) && new Option(policy.name, place));
    picker.replaceChildren(...options.filter(Boolean));
    const leading = directory.countries[country].leadingPolicy;
    picker.selectedIndex = Math.max([...picker.options].findIndex((option) => option.text === leading), 0);
    show();
  };
}

function describeBank(directory, bank) {
  const standing = { closed: `Closed on ${bank.closed}.`, not_reporting: "It has stopped reporting.", not_member: "It is not a member.", supported: "It has had official support." };
  const policy = directory.policies.find((each) => each.name === bank.home.leadingPolicy);
  const flags = directory.watch.find(([id]) => id === bank.id)?.at(-1);
  const bill = policy && billOf(bank, policy);
  const unit = bank.home.money;
  const lines = [
    `${bank.name} (${bank.id}), ${bank.home.name}.`,
    flags && `Flagged: ${flags}.`,
    standing[bank.standing],
    bank.drivers && `Accounts of ${bank.drivers[0]}. ${bank.drivers[1]}.`,
    bill && `Its bill under “${policy.name}” is ${money(bill.bill, unit)}, or ${bps(bill.rate)} bp of ${money(bill.base, unit)}${bill.note && `, ${bill.note}`}.`,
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
    for (const id of ["bank-facts", "bank-history"]) document.getElementById(id).hidden = !offered.length;
    return offered.length ? showBank(directory, offered[0]) : null;
  };
  search.addEventListener("input", () => {
    const found = ordered.filter((bank) => matches(label(bank), search.value));
    const ranked = found.map((bank) => [closeness(bank, search.value), -(bank.amount ?? 0), bank]);
    offer(ranked.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map((entry) => entry[2]));
  });
  picker.addEventListener("change", () => showBank(directory, offered[picker.value]));
  return (bank) => {
    search.value = "";
    return offer([...new Set([bank, ...ordered])]);
  };
}

async function start() {
  const [directory, funds] = await Promise.all(["directory", "funds"].map(unpack));
  directory.banks.forEach((bank) => (bank.home = directory.countries[bank.country]));
  const byId = new Map(directory.banks.map((bank) => [bank.id, bank]));
  const ordered = [...new Set([...directory.watch.map(([id]) => byId.get(id)), ...directory.banks])];
  const turnTo = addBankPage(directory, ordered);
  const followers = [
    (country) => document.querySelectorAll("[data-country]").forEach((part) => (part.hidden = part.dataset.country !== country)),
    (country) => ordered.length && turnTo(ordered.find((bank) => bank.country === country) ?? ordered[0]),
    directory.watch.length && addWatchList(directory, byId, turnTo),
    document.getElementById("bill-list") && directory.policies.length && addBills(directory, turnTo),
    document.getElementById("what-if") && addWhatIf(funds, directory.countries),
    ...Object.entries(figures).map(([name, figure]) => figure.groups && addPicker(name, figure)),
  ].filter(Boolean);
  const picker = document.getElementById("country");
  const choose = () => Promise.all(followers.map((follower) => follower(picker.value)));
  picker.addEventListener("change", choose);
  await Promise.all([choose(), ...Object.entries(figures).map(([name, figure]) => figure.rows && draw(name, figure.rows))]);
  document.body.classList.add("drawn");
}

start();
