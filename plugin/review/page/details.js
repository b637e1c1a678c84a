// The panel beside the model: a finding, a part, a recognised element, or the members of a table's line.

const MOST_PARTS_ADVISED = 4;

class Details {
  /** `controls` is null without WebGL. */
  constructor(run, controls) {
    Object.assign(this, { run, controls });
  }

  open(title, ...content) {
    byId("detail").replaceChildren(make("div", make("h2", title), content));
    byId("details").hidden = false;
    byId("detail").scrollTop = 0;
  }

  close() {
    byId("details").hidden = true;
    markCurrent(null);
    this.controls?.select([], false);
  }

  showResult(result) {
    const { run } = this;
    const { clause, title } = run.checks[run.check[result]];
    const parts = Array.from(run.list(run.resultParts[result]));
    const link = (part) =>
      make(
        "div",
        button(".link", () => this.revealPart(part), run.parts[part].name),
      );
    this.open(
      `${clause} ${title}`,
      verdictOf(run, result),
      parts.length <= MOST_PARTS_ADVISED && this.rowsAbout("advice", parts).map((row) => this.advice(row)),
      facts([
        ["Place", placeOf(run, result)],
        [parts.length > 1 ? "Parts" : "Part", parts.length && paged(parts, link, MOST_PARTS_ADVISED)],
        ["Element", make("code", run.text("element", result))],
      ]),
      workingOf(run, run.working[result], run.assumptions[result], run.required[result]),
    );
    this.controls?.reveal(parts, run.point(result), this.manner(run.text("element", result)));
  }

  /** How best to look at an element: shell plating from inside, and a stiffener from its flange. */
  manner(element) {
    const { panels, spans } = this.run;
    const [panel, span] = [panels, spans].map((rows) => rows.find(({ id }) => id === element));
    const facing = panel ? panel.normal.map((value) => (panel.isShell ? -value : value)) : span?.web;
    return { facing: facing ? this.run.turned(facing) : null, isDetail: /^(opening|joint|seam)-/.test(element) };
  }

  revealPart(number, point) {
    this.showPart(number);
    if (point || this.controls?.layer !== "model") this.controls?.reveal([number], point);
    else this.controls.select([number], true);
  }

  /** `clicked` is a point in the frame of the 3D view. */
  showPart(number, clicked) {
    const { run } = this;
    const part = run.parts[number];
    const dimension = ([key, value]) => {
      const [name, unit = ""] = key.split("_");
      if (key === "Role" && ["stiffener", "girder"].includes(part.kind)) return ["On", capitalised(value)];
      const words = capitalised(name.replace(/\B[A-Z]/g, " $&").toLowerCase());
      return [words, typeof value === "number" ? `${amount(value)} ${unitWords(unit)}` : capitalised(value)];
    };
    const demands = this.rowsAbout("information", [number]);
    this.open(
      part.name,
      make("p", badge(part.status), " ", capitalised(part.kind), " ", make("code.quiet", part.element)),
      facts(Object.entries(part.dimensions).map(dimension)),
      this.rowsAbout("advice", [number]).map((row) => this.advice(row)),
      clicked && this.nearestLink(part.results, clicked),
      this.checks(part.results),
      demands.length > 0 && [make("h3", "Required welds and other details"), paged(demands, (row) => this.demand(row))],
    );
  }

  nearestLink(results, clicked) {
    const { run } = this;
    const local = results.filter((result) => /^(panel|span|girder)-/.test(run.text("element", result)));
    if (new Set(local.map((result) => run.element[result])).size < 2) return null;
    const distance = (result) =>
      Math.hypot(...run.local(run.point(result)).map((value, axis) => value - clicked[axis]));
    const nearest = local.reduce((best, result) => (distance(result) < distance(best) ? result : best));
    const element = run.text("element", nearest);
    const layer = element.startsWith("panel") ? "panels" : "spans";
    const row = run[layer].find(({ id }) => id === element);
    return (
      row &&
      make(
        "p",
        button(".link", () => this.showElement(layer, row), `Only the ${layer.slice(0, -1)} nearest to the click`),
      )
    );
  }

  showElement(layer, row) {
    const metres = (value) => value && `${value.toFixed(3)} m`;
    const described = {
      panels: () => [
        ["Short side", metres(row.short)],
        ["Long side", `${metres(row.long)}, ${row.orientation}`],
        ["Radius", metres(row.radius)],
        ["Shape", !row.isRectangular && "Not rectangular: drawn and checked as the equivalent rectangle"],
        ["Supports", row.hasFreeEdge && "It has a free edge"],
      ],
      spans: () => [
        ["Length", metres(row.length)],
        ["Spacing", metres(row.spacing)],
        ["Ends", row.ends?.join(", ")],
      ],
      spaces: () => [
        ["Volume", `${amount(row.volume)} m³`],
        ["Open ends", row.openEnds.join(", ")],
      ],
    };
    const results = this.run.resultsOf(row.id);
    this.open(
      { panels: "Panel", spans: row.isGirder ? "Girder span" : "Stiffener span", spaces: "Enclosed space" }[layer],
      facts([
        ...described[layer](),
        ["Element", make("code", row.id)],
        ["Point", make("code", `[${row.point.join(", ")}]`)],
      ]),
      make(
        "p.quiet",
        layer === "spaces"
          ? "To give it a use, put this point under [[spaces]] in the ship file."
          : "If this is not as built, correct it under [[overrides]] in the ship file.",
      ),
      (layer !== "spaces" || results.length > 0) && this.checks(results),
    );
  }

  /** The members behind one line of a table. */
  showRows(list, numbers) {
    const { run } = this;
    const rows = numbers.map((number) => run[list][number]);
    const members = rows.flatMap((row) => Array.from(run.list(row.parts), (part) => ({ part, row })));
    const member = ({ part, row }) => {
      // Information has the place of its first element only.
      const point = list === "information" ? null : row.point;
      const where = point && make("span.quiet", placeWords(row.place, point));
      const mass = make("span", row.mass ? `${amount(row.mass)} kg` : "");
      return button(".row", () => this.revealPart(part, point), make("span", run.parts[part].name), mass, where);
    };
    const titles = {
      advice: "What to change",
      information: "Required detail",
      unrecognised: "Not recognised",
      outfit: "Outfit",
    };
    this.open(
      titles[list],
      list === "advice" && this.advice({ ...rows[0], mass: rows.reduce((sum, row) => sum + row.mass, 0) }),
      list === "information" && this.demand(rows[0]),
      make("h3", counted(members.length, "part")),
      paged(members, member),
    );
    this.controls?.viewer.reset();
    this.controls?.reveal(
      members.map(({ part }) => part),
      rows.length === 1 && list !== "information" && rows[0].point,
    );
    byId("workspace").scrollIntoView();
  }

  rowsAbout(list, parts) {
    return this.run[list].filter((row) => this.run.list(row.parts).some((part) => parts.includes(part)));
  }

  advice({ built, proposed, mass, note }) {
    const added = mass ? `, which ${mass > 0 ? "adds" : "saves"} ${amount(Math.abs(mass))}\u00a0kg` : "";
    const change = proposed
      ? [`Change ${built} to `, make("b", proposed), `${added}.`]
      : `No size is proposed in place of ${built}.`;
    return make("div.advice", change, note && make("p.quiet", note));
  }

  demand(row) {
    const value = row.value === null ? "" : `${amount(row.value)} ${unitWords(row.unit)}`;
    const heading = [
      make("span", make("b", row.clause), ` ${row.title}`, make("div.quiet", row.note)),
      make("b.tail", value),
    ];
    return folded(".check", heading, () => workingOf(this.run, row.working, row.assumptions));
  }

  /** The worst result of each check is worked in full. `results` come worst first. */
  checks(results) {
    const { run } = this;
    if (!results.length)
      return make("p.verdict.not_checked", "None of hullcheck's checks applies to it, so it has not passed.");
    const check = ([worst, ...others], index) => {
      const { clause, title } = run.checks[run.check[worst]];
      const heading = [
        make("span", make("b", clause), ` ${title}`),
        make(
          "span.tail",
          ratio(run.utilisation[worst]),
          " ",
          badge(run.status[worst]),
          run.text("waiver", worst) && [" ", waivedBadge()],
        ),
      ];
      const content = () => [
        verdictOf(run, worst),
        make(
          "p",
          others.length ? "The worst is at " : "At ",
          button(".link", () => this.showResult(worst), placeOf(run, worst)),
        ),
        workingOf(run, run.working[worst], run.assumptions[worst], run.required[worst]),
        others.length > 0 && [
          make("h3", counted(others.length, "other place")),
          paged(others, (each) => resultRow(run, each, this, true), 5),
        ],
      ];
      return folded(".check", heading, content, index === 0);
    };
    return [make("h3", "Checks"), [...grouped(results, (result) => run.check[result]).values()].map(check)];
  }
}
