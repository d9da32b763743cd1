// Tables that the reader can search and sort. Users' text only ever goes through textContent.
const PAGE_ROWS = 10;

// A narrow screen shows a row of many cells as a card, in which each cell carries its heading.
function labelCells(table) {
  const headings = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  table.classList.toggle("cards", headings.length > 3);
  for (const row of table.tBodies[0]?.rows ?? []) [...row.cells].forEach((cell, place) => (cell.dataset.label = headings[place]));
}

// Browsers differ in which of the two they announce.
function onPrinting(follow) {
  let isPrinting = false;
  const turn = (state) => state !== isPrinting && follow((isPrinting = state));
  addEventListener("beforeprint", () => turn(true));
  addEventListener("afterprint", () => turn(false));
  matchMedia("print").addEventListener("change", (event) => turn(event.matches));
}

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
        target.addEventListener("click", (event) => {
          event.preventDefault();
          onBank(row.bank);
        });
      }
      if (column.note?.(row)) cell.appendChild(document.createElement("small")).textContent = column.note(row);
    });
  }
  labelCells(table);
}

const withValues = (columns, rows) => columns.filter((column) => column && rows.some((row) => ![null, ""].includes(column.value(row))));
// Without accents or punctuation, so that "U.S." is "us".
const folded = (text) => text.normalize("NFKD").replace(/[\p{M}.'’]/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ").toLowerCase().trim();
const LEGAL_FORM = /( (na|national association|inc|corp|co|ltd|limited|plc|sa|ag|nv|spa|llc))+$/;
const sought = (query) => folded(query).replace(LEGAL_FORM, "");

// Each word of the query must begin a word of the text. Numbers, and scripts that have no spaces, may stand anywhere.
function matches(text, query) {
  const spaced = ` ${folded(text)}`;
  return sought(query).split(" ").every((word) => spaced.includes(/^[a-z]/.test(word) ? ` ${word}` : word));
}

// Lower is better: the very id or name, then a name that starts so, then one with those words in a row.
function closeness(bank, query) {
  const [name, wanted] = [sought(bank.name), sought(query)];
  return [folded(bank.id) === folded(query), name === wanted, name.startsWith(wanted), name.includes(wanted), true].indexOf(true);
}

// Returns a function that shows other rows in the same table.
function searchable(id, columns, onBank) {
  const box = document.getElementById(id);
  const [search, filter, more, count] = ["[type=search]", "[type=checkbox]", "p button", ".count"].map((part) => box.querySelector(part));
  let [rows, shown, isPrinting] = [[], PAGE_ROWS, false];
  const show = () => {
    const cells = (row) => columns.filter((column) => !column.format).flatMap((column) => [column.value(row), column.note?.(row) || ""]);
    const isSought = (row) => !search.value || matches([row.bank.id, ...cells(row)].join(" "), search.value);
    // Paper gets every flagged bank, whatever was searched for.
    const matching = rows.filter((row) => isSought(row) || (isPrinting && row.isFlagged));
    const found = matching.filter((row) => !filter?.checked || row.isFlagged);
    const sorted = columns.find((column) => column.order);
    if (sorted) {
      const compare = (a, b) => (sorted.format ? a - b : a.localeCompare(b));
      found.sort((first, second) => {
        const [a, b] = [sorted.value(first), sorted.value(second)];
        return a === null || b === null ? (a === null) - (b === null) : sorted.order * compare(a, b);
      });
    }
    const listed = found.filter((row, place) => place < shown || (isPrinting && row.isFlagged));
    // A repeated heading would leave its buttons blank on paper.
    fillTable(box.querySelector("table"), columns, listed, isPrinting ? null : sort, onBank);
    const others = matching.length - found.length;
    count.textContent = `${digits(listed.length, 0)} of ${digits(found.length, 0)} shown.${others ? ` ${digits(others, 0)} more ${others > 1 ? "are" : "is"} not flagged.` : ""}`;
    if (isPrinting && search.value) count.textContent += ` The list has ${filter ? "every flagged bank, and " : ""}the banks that match “${search.value}”.`;
    more.hidden = shown >= found.length;
  };
  const sort = (chosen) => {
    const order = chosen.order ? -chosen.order : chosen.format ? -1 : 1;
    columns.forEach((column) => (column.order = column === chosen ? order : 0));
    show();
    box.querySelector("th[aria-sort] button").focus();
  };
  search.addEventListener("input", show);
  filter?.addEventListener("change", show);
  more.addEventListener("click", () => {
    shown *= 4;
    show();
    if (more.hidden) count.focus();
  });
  onPrinting((state) => {
    isPrinting = state;
    show();
  });
  return (others) => {
    rows = others;
    if (filter) filter.checked = rows.some((row) => row.isFlagged);
    show();
  };
}
