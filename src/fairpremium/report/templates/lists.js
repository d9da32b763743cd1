// Tables that the reader can search and sort. Users' text only ever goes through textContent.
const PAGE_ROWS = 10;

// A column has a title and a value, and may have a format; one with a format is a number.
function fillTable(table, columns, rows, onSort, onBank) {
  table.tHead.rows[0].replaceChildren(
    ...columns.map((column) => {
      const cell = document.createElement("th");
      cell.className = column.format ? "number" : "";
      const label = onSort ? cell.appendChild(document.createElement("button")) : cell;
      label.textContent = column.title;
      if (onSort) label.addEventListener("click", () => onSort(column));
      if (column.order) cell.setAttribute("aria-sort", column.order > 0 ? "ascending" : "descending");
      return cell;
    }),
  );
  table.tBodies[0].replaceChildren();
  for (const row of rows) {
    const line = table.tBodies[0].insertRow();
    columns.forEach((column, place) => {
      const cell = line.insertCell();
      const target = onBank && place === 0 ? cell.appendChild(document.createElement("a")) : cell;
      target.textContent = column.format ? column.format(column.value(row), row) : column.value(row);
      cell.className = column.format ? "number" : "";
      if (target !== cell) {
        target.href = "#bank";
        target.addEventListener("click", () => onBank(row.bank));
      }
      if (column.note?.(row)) cell.appendChild(document.createElement("small")).textContent = column.note(row);
    });
  }
}

const withValues = (columns, rows) => columns.filter((column) => column && rows.some((row) => ![null, ""].includes(column.value(row))));
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
const matches = (text, query) => folded(query).split(/\s+/).every((word) => folded(text).includes(word));

// Lower is better: the very id or name, then a name that starts so, then one with those words in a row.
function closeness(bank, query) {
  const [name, wanted] = [folded(bank.name), folded(query)];
  return [folded(bank.id) === wanted, name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true);
}

// Returns a function that shows other rows in the same table.
function searchable(id, columns, onBank) {
  const box = document.getElementById(id);
  const [search, more] = [box.querySelector("input"), box.querySelector("p button")];
  let [rows, shown] = [[], PAGE_ROWS];
  const show = () => {
    const text = (row) => [row.bank.id, ...columns.filter((column) => !column.format).map((column) => column.value(row))].join(" ");
    const found = search.value ? rows.filter((row) => matches(text(row), search.value)) : [...rows];
    const sorted = columns.find((column) => column.order);
    if (sorted) {
      const compare = (a, b) => (sorted.format ? a - b : a.localeCompare(b));
      found.sort((first, second) => {
        const [a, b] = [sorted.value(first), sorted.value(second)];
        return a === null || b === null ? (a === null) - (b === null) : sorted.order * compare(a, b);
      });
    }
    fillTable(box.querySelector("table"), columns, found.slice(0, shown), sort, onBank);
    box.querySelector(".count").textContent = `${digits(Math.min(shown, found.length), 0)} of ${digits(found.length, 0)} shown.`;
    more.hidden = shown >= found.length;
  };
  const sort = (chosen) => {
    const order = chosen.order ? -chosen.order : chosen.format ? -1 : 1;
    columns.forEach((column) => (column.order = column === chosen ? order : 0));
    show();
  };
  search.addEventListener("input", show);
  more.addEventListener("click", () => {
    shown *= 4;
    show();
  });
  return (others) => {
    rows = others;
    show();
  };
}
