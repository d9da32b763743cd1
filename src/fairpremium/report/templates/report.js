// The lists of banks, and what ties the page's parts to the reader's choices.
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

const BANK_COLUMN = { title: "Bank", value: (row) => row.bank.name, note: (row) => row.bank.hasNamesake && row.bank.id };

function addWatchList(directory, byId, onBank) {
  const rows = directory.watch.map(([id, chance, run, loanBook, papers, lastReading, lastYear, isFlagged, reasons]) => ({ bank: byId.get(id), chance, run, loanBook, papers, lastReading, lastYear, isFlagged, reasons }));
  const premiums = rows.map((row) => row.papers).filter((premium) => premium !== null);
  const isCalm = 2 * premiums.filter((premium) => premium < 0.005).length > premiums.length && premiums.every((premium) => premium < directory.watchBps);
  document.getElementById("calm").hidden = !isCalm;
  const columns = [
    { ...BANK_COLUMN },
    { title: "Closure within three years", value: (row) => row.chance, format: percent },
    { title: "Bank run that it survives", value: (row) => row.run, format: (share) => (share >= 1 ? "any" : percent(share)) },
    { title: "Loan book (bp a year)", value: (row) => row.loanBook, format: bps },
    !isCalm && { title: "Put option (bp a year)", value: (row) => row.papers, format: bps },
    !isCalm && { title: "At the estimate before", value: (row) => row.lastReading, format: bps },
    !isCalm && { title: "A year before", value: (row) => row.lastYear, format: bps },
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
    document.getElementById("bill-list").hidden = !picker.length;
    const leading = directory.countries[country].leadingPolicy;
    picker.selectedIndex = Math.max([...picker.options].findIndex((option) => option.text === leading), 0);
    show();
  };
}

// The address holds the country and the bank, so that a reload or a link keeps them. A sandbox may forbid that.
function remember(choices, isNewPlace = false) {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(choices)) value ? address.searchParams.set(name, value) : address.searchParams.delete(name);
  try {
    history[isNewPlace ? "pushState" : "replaceState"](null, "", address);
  } catch {}
}

// Paper cannot be clicked, so it gets everything.
function openForPrint() {
  let closed = [];
  onPrinting((isPrinting) => {
    if (isPrinting) closed = [...document.querySelectorAll("details:not([open])")];
    closed.forEach((details) => (details.open = isPrinting));
  });
}

async function start() {
  const [directory, funds] = await Promise.all(["directory", "funds"].map(unpack));
  const namesakes = new Map();
  for (const bank of directory.banks) {
    bank.home = directory.countries[bank.country];
    namesakes.set(bank.name, (namesakes.get(bank.name) ?? 0) + 1);
  }
  directory.banks.forEach((bank) => (bank.hasNamesake = namesakes.get(bank.name) > 1));
  const byId = new Map(directory.banks.map((bank) => [bank.id, bank]));
  const ordered = [...new Set([...directory.watch.map(([id]) => byId.get(id)), ...directory.banks])];
  const turnTo = addBankPage(directory, ordered, (bank) => remember({ bank: bank?.id }));
  const goTo = (bank) => {
    remember({ bank: bank.id }, true);
    turnTo(bank);
    document.querySelector("#bank h2").focus();
  };
  const followers = [
    (country) => document.querySelectorAll("[data-country]").forEach((part) => (part.hidden = part.dataset.country !== country)),
    (country, asked) => ordered.length && turnTo(asked ?? ordered.find((bank) => bank.country === country) ?? ordered[0]),
    directory.watch.length && addWatchList(directory, byId, goTo),
    document.getElementById("bill-list") && directory.policies.length && addBills(directory, goTo),
    document.getElementById("what-if") && addWhatIf(funds, directory.countries),
    ...Object.entries(figures).map(([name, figure]) => (figure.groups || figure.rows) && addFigure(name, figure, directory.countries)),
  ].filter(Boolean);
  const picker = document.getElementById("country");
  const choose = async (bank) => {
    document.body.classList.add("drawing");
    await Promise.all(followers.map((follower) => follower(picker.value, bank)));
    document.body.classList.remove("drawing");
  };
  picker.addEventListener("change", () => {
    remember({ country: picker.value, bank: null });
    choose();
  });
  // The browser puts the page back where it was. The lists keep their search, unless the country changes too.
  addEventListener("popstate", () => {
    const earlier = new URL(location.href).searchParams;
    const [country, bank] = [earlier.get("country") ?? picker.options[0].value, byId.get(earlier.get("bank"))];
    if (country !== picker.value) {
      picker.value = country;
      choose(bank);
    } else if (bank) turnTo(bank);
  });
  const asked = new URL(location.href).searchParams;
  if ([...picker.options].some((option) => option.value === asked.get("country"))) picker.value = asked.get("country");
  document.querySelectorAll("table").forEach(labelCells);
  openForPrint();
  await choose(byId.get(asked.get("bank")));
  document.body.classList.add("drawn");
}

start();
