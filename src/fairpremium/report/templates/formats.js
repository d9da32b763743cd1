// Numbers as formatting.py writes them.
const NOTHING = "–";
const digits = (value, places) => value.toLocaleString("en", { minimumFractionDigits: places, maximumFractionDigits: places });

function bps(value) {
  if (value === null) return NOTHING;
  return value > 0 && value < 0.005 ? "under 0.005" : digits(value, value >= 100 || value === 0 ? 0 : value >= 10 ? 1 : 2);
}

function percent(share) {
  if (share === null) return NOTHING;
  return share > 0 && share < 0.00005 ? "under 0.01%" : `${digits(100 * share, share >= 0.1 ? 0 : share >= 0.01 ? 1 : 2)}%`;
}

function money(value, { currency, size, name, digits: places }) {
  const whole = Math.abs(value * (size ?? 1));
  const [divisor, suffix] = (size && [[1e12, " trillion"], [1e9, " billion"], [1e6, " million"]].find(([large]) => whole >= large)) || [1, ""];
  const rounded = whole / divisor >= 100 ? digits(whole / divisor, 0) : String(Number((whole / divisor).toPrecision(3)));
  const number = size && whole > 0 && whole < 100 ? digits(whole, places) : rounded;
  const signed = `${value < 0 ? "-" : ""}${number}`;
  return (size ? `${currency ?? ""} ${signed}${suffix}` : `${signed} ${name ?? ""}`).trim();
}

// An estimate bears two significant digits at most.
function roughly(value, unit) {
  const size = unit.size ?? 1;
  const rounded = Number((value * size).toPrecision(2));
  if (unit.size || Math.abs(rounded) < 1e6) return money(rounded / size, unit);
  return `${money(rounded, { size: 1 })} ${unit.name ?? ""}`.trim();
}
