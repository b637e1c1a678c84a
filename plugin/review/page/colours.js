// The ways to colour the view. Each gives a title, the legend's entries and the entry of each piece.
// The palettes suit colour-blind readers: Okabe and Ito, viridis, and Paul Tol's muted and light schemes.

const rgb = (hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
const GREY = rgb("c7c7c7");
const VIRIDIS = ["fde725", "7ad151", "22a884", "2a788e", "414487", "440154"].map(rgb);
const ROLE_COLOURS = {
  bottom: "332288",
  bilge: "aa4499",
  side: "88ccee",
  deck: "44aa99",
  inner_bottom: "ddcc77",
  transverse_bulkhead: "cc6677",
  longitudinal_bulkhead: "882255",
  floor: "117733",
  bottom_girder: "999933",
  web: "ffaabb",
  coaming: "77aadd",
  wall: "bbcc33",
  bulwark: "99ddff",
  stiffener: "eeeedd",
  girder: "ee8866",
  pillar: "222222",
  bracket: "666677",
  attachment: "aaaa00",
  outfit: "c7c7c7",
  unrecognised: "ee3377",
};
const MOST_STEPS = 10;

function ramp(share) {
  const position = share * (VIRIDIS.length - 1);
  const low = Math.min(Math.floor(position), VIRIDIS.length - 2);
  return VIRIDIS[low].map((value, at) => Math.round(value + (VIRIDIS[low + 1][at] - value) * (position - low)));
}

/** An entry for each distinct value, or for each run of them if they are many. The last is for pieces without one. */
function scale(title, values, unit, digits, without) {
  const rounded = values.map((value) => (value > 0 ? Number(value.toFixed(digits)) : null));
  const distinct = [...new Set(rounded)].filter((value) => value !== null).sort((a, b) => a - b);
  const steps = Math.min(distinct.length, MOST_STEPS);
  const stepOf = new Map(distinct.map((value, index) => [value, Math.floor((index * steps) / distinct.length)]));
  const entries = [...grouped(distinct, (value) => stepOf.get(value))].map(([step, held]) => ({
    label: `${[...new Set([held[0], held.at(-1)])].map((value) => value.toFixed(digits)).join(" – ")} ${unit}`,
    colour: ramp(steps > 1 ? step / (steps - 1) : 0.5),
  }));
  entries.push({ label: without, colour: GREY });
  return { title, entries, chosen: rounded.map((value) => stepOf.get(value) ?? steps) };
}

const ofPieces = (run, byPart) => Array.from(run.piecePart, (part) => byPart[part]);

function utilisationScheme(run) {
  const entries = [
    ["Fails, above 1.20", rgb("7f2704")],
    ["Fails", run.statusColours[FAIL]],
    ["For review", run.statusColours[REVIEW]],
    ["Not fully checked", GREY],
    ["Advisory", rgb("cc79a7")],
    ["0.90 to the limit", rgb("08306b")],
    ["0.70 – 0.90", rgb("2171b5")],
    ["0.50 – 0.70", rgb("6baed6")],
    ["Below 0.50", rgb("c6e2f7")],
    ["Passes, without a figure", rgb("ffffff")],
  ].map(([label, colour]) => ({ label, colour }));
  // Only a part that passed takes a colour of the scale: a low figure says nothing of the checks left undone.
  const entryOf = ({ status, results }) => {
    const highest = run.utilisation[results[0]];
    if (status === FAIL) return highest > 1.2 ? 0 : 1;
    if (status !== PASS) return status + 1;
    return Number.isNaN(highest) ? 9 : 5 + [0.9, 0.7, 0.5].filter((limit) => highest < limit).length;
  };
  return { title: "Highest utilisation", entries, chosen: ofPieces(run, run.parts.map(entryOf)) };
}

const SCHEMES = {
  status: (run) => ({
    title: "Status",
    entries: STATUS_WORDS.map((label, status) => ({ label, colour: run.statusColours[status] })),
    chosen: run.pieceStatus,
  }),
  utilisation: utilisationScheme,
  thickness(run) {
    const thicknesses = run.parts.map(({ dimensions }) => dimensions.Thickness_mm ?? dimensions.WebThickness_mm);
    return scale("Plate or web thickness", ofPieces(run, thicknesses), "mm", 1, "None known");
  },
  role(run) {
    const roles = Object.keys(ROLE_COLOURS);
    const entryOf = (part) => roles.indexOf(part.kind === "plate" ? part.dimensions.Role : part.kind);
    const entries = roles.map((role) => ({ label: capitalised(role), colour: rgb(ROLE_COLOURS[role]) }));
    return { title: "Role", entries, chosen: ofPieces(run, run.parts.map(entryOf)) };
  },
  panels(run) {
    const sides = run.panels.map((panel) => (panel.hasFreeEdge ? null : panel.short));
    return scale("Panels as the rectangles checked, by short side", sides, "m", 2, "With a free edge");
  },
  spans: (run) =>
    scale(
      "Spans, by length",
      run.spans.map((span) => span.length),
      "m",
      2,
      "Without length",
    ),
  spaces(run) {
    const colours = Object.values(ROLE_COLOURS).slice(0, 13).map(rgb);
    const entries = run.spaces.map((space, index) => ({
      label: `${space.id}, ${whole(space.volume)} m³`,
      colour: colours[(index + 2) % colours.length],
    }));
    return { title: "Enclosed spaces", entries, chosen: Array.from(entries.keys()) };
  },
};
