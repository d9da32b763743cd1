// Draws each figure from the page's own data. Users' text only ever goes through textContent.
const figures = JSON.parse(document.getElementById("figures").textContent);

// A layer without rows, such as intervals for a method that has none, is no cause for a warning.
function draw(name, rows) {
  const spec = structuredClone(figures[name].spec);
  spec.datasets = { ...spec.datasets, rows };
  return vegaEmbed(`#${name} .chart`, spec, { actions: false, renderer: "svg", logLevel: 1 });
}

function expand(figure, group) {
  return group.rows.map((values) => {
    const row = Object.fromEntries(figure.columns.map((column, place) => [column, values[place]]));
    if (group.notes) [row.method, row.note] = group.notes[row.note];
    return row;
  });
}

function listYears(rows) {
  const bp = (value) => (value === null ? "–" : value === 0 ? "<0.01" : value.toLocaleString("en"));
  const body = document.getElementById("bank-years");
  body.replaceChildren();
  for (const row of rows.toReversed()) {
    const interval = [...new Set([bp(row.low), bp(row.high)])].join(" to ");
    const line = body.insertRow();
    for (const text of [row.year, row.method, bp(row.premium), interval, row.note]) {
      line.insertCell().textContent = text;
    }
  }
}

function addPicker(name, figure) {
  const picker = document.querySelector(`#${name} select`);
  figure.groups.forEach((group, place) => picker.add(new Option(group.label, place)));
  const show = () => {
    const rows = expand(figure, figure.groups[picker.value]);
    if (name === "bank") listYears(rows);
    return draw(name, rows);
  };
  picker.addEventListener("change", show);
  return show();
}

Promise.all(
  Object.entries(figures).map(([name, figure]) => (figure.groups ? addPicker(name, figure) : draw(name, figure.rows))),
).then(() => document.body.classList.add("drawn"));
