// Draws the figures from the page's own data, for the chosen country and at the page's width.
const figures = JSON.parse(document.getElementById("figures").textContent);
const WIDE = 580;
const ROW_HEIGHT = 32;

// Laid out again, since a chart that is merely shrunk has letters too small to read. A row's label goes above it.
function narrow(spec, room) {
  spec.config.legend = { ...spec.config.legend, direction: "vertical" };
  spec.config.axisX = { labelOverlap: "parity", labelSeparation: 6 };
  const hasRows = spec.vconcat || spec.height?.step;
  if (hasRows) spec.config.axisY = { labelAlign: "left", labelOffset: -12, labelPadding: -2, ticks: false, domain: false };
  const views = (view) => [view, ...[view.spec, ...(view.layer ?? []), ...(view.vconcat ?? [])].filter(Boolean).flatMap(views)];
  for (const view of views(spec)) {
    if (view.width) view.width = Math.min(view.width, room - (hasRows ? 30 : 60));
    if (view.height?.step) view.height.step = ROW_HEIGHT;
  }
  if (spec.facet) spec.columns = Math.min(spec.columns, 2);
  else if (!hasRows) Object.assign(spec, { width: room, autosize: { type: "fit-x", contains: "padding" } });
}

// A layer without rows, such as a line for a fit that was never made, is no cause for a warning.
function draw(name, rows, change) {
  const [spec, room] = [structuredClone(figures[name].spec), document.querySelector("h1").clientWidth];
  spec.datasets = { ...spec.datasets, rows };
  change?.(spec);
  if (room < WIDE) narrow(spec, room);
  return vegaEmbed(`#${name} .chart`, spec, { actions: false, renderer: "svg", logLevel: 1 });
}

// Returns a function that offers a country's groups and then those of none, or hides the figure if there are none.
function addPicker(name, groupsOf) {
  const picker = document.querySelector(`#${name} select`);
  let groups = [];
  const show = () => draw(name, groups[picker?.value ?? 0].rows, groups[picker?.value ?? 0].change);
  picker?.addEventListener("change", show);
  return (country) => {
    groups = groupsOf(country).filter((group) => group.rows.length);
    picker?.replaceChildren(...groups.map((group, place) => new Option(group.label, place)));
    document.getElementById(name).hidden = !groups.length;
    return groups.length && show();
  };
}

function alone(spec) {
  if (!spec.facet) return;
  spec.columns = 1;
  for (const view of [spec.spec, ...spec.spec.layer]) if (view.width) Object.assign(view, { width: 606, height: 240 });
}

// A row's code is its country. Rows without one are those of all countries together, if the figure has such rows.
function addFigure(name, figure, countries) {
  if (figure.groups) {
    const named = (values) => Object.fromEntries(figure.columns.map((column, place) => [column, values[place]]));
    const of = (country) => figure.groups.filter((group) => (group.country ?? null) === country);
    return addPicker(name, (country) => [...of(country), ...of(null)].map(({ label, rows }) => ({ label, rows: rows.map(named) })));
  }
  const of = (code) => figure.rows.filter((row) => row.code === code);
  const all = { label: "All countries", rows: of(null).length ? of(null) : figure.rows };
  const isSplit = document.querySelector(`#${name} select`);
  return addPicker(name, (country) => (isSplit ? [{ label: countries[country].name, rows: of(country), change: alone }, all] : [all]));
}
