// Figures and places in words, as the command line gives them.

const STATUS_WORDS = ["Fail", "For review", "Not checked", "Advisory", "Pass"];
const NOTHING_OFFERED = 999;
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

const whole = (value) => WHOLE.format(value);
const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1).replaceAll("_", " ");
const joined = (...texts) => texts.filter(Boolean).join(" · ");
const badge = (status) => make(`span.badge.${STATUSES[status]}`, STATUS_WORDS[status]);
const waivedBadge = () => make("span.badge.waived", "Waived");
const unitWords = (unit) => unit.replace(/(?<=m)[2346]\b/g, (power) => ({ 2: "²", 3: "³", 4: "⁴", 6: "⁶" })[power]);

function amount(value) {
  if (Math.abs(value) >= 1000) return whole(value);
  return Math.abs(value) >= 100 ? value.toFixed(1).replace(/\.0$/, "") : value.toFixed(2).replace(/0$/, "");
}

/** Steps are stored in single precision, which holds seven digits. */
function figure(value) {
  return Math.abs(value) >= 1e5 ? Number(value.toPrecision(7)).toFixed(0) : String(Number(value.toPrecision(5)));
}

function ratio(utilisation) {
  if (Number.isNaN(utilisation) || utilisation >= NOTHING_OFFERED) return "";
  return utilisation.toFixed(utilisation > 1 && utilisation < 1.005 ? 3 : 2);
}

function placeWords(place, point) {
  if (place || !point) return place?.replace(/(?<=\d) m\b/g, "\u00a0m") ?? "";
  return point.map((value, axis) => `${"xyz"[axis]}\u00a0${Number(value.toFixed(2)).toFixed(2)}`).join(" ");
}

const placeOf = (run, result) => placeWords(run.text("place", result), run.point(result));

function partNames(run, list) {
  const parts = run.list(list);
  return parts.length ? run.parts[parts[0]].name + (parts.length > 1 ? ` +${parts.length - 1}` : "") : "";
}

const hasFigures = (run, result) => !Number.isNaN(run.required[result] + run.offered[result]);

/** Such as "7.0 mm, needs 8.84 mm". */
function shortfall(run, result) {
  if (!hasFigures(run, result)) return run.text("note", result) || (run.status[result] === PASS ? "Met" : "");
  const { unit, limit } = run.checks[run.check[result]];
  const [offered, required] = [run.offered[result], run.required[result]];
  const written = run.status[result] !== PASS && amount(offered) === amount(required) ? figure : amount;
  const withUnit = (value) => `${written(value)} ${unitWords(unit)}`.trim();
  return `${withUnit(offered)}, ${limit === "least" ? "needs" : "may be"} ${withUnit(required)}`;
}
