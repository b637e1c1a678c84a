// The list of findings, grouped by clause, with its search, filter and sort.

const SEARCH_DELAY_MS = 120;
const LONGEST_ROW = 110;
const NATURAL_ORDER = new Intl.Collator("en", { numeric: true });

/** Without case or accents, so that "wrega" finds "Wręga". */
const plain = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ł", "l");

function markCurrent(row) {
  document.querySelector(".row[aria-current]")?.removeAttribute("aria-current");
  row?.setAttribute("aria-current", "true");
}

function resultRow(run, result, details, withStatus = false) {
  const words = shortfall(run, result);
  const choose = (row) => {
    markCurrent(row);
    details.showResult(result);
  };
  return button(
    ".row",
    choose,
    make("span", words.length > LONGEST_ROW ? `${words.slice(0, LONGEST_ROW)}…` : words),
    make("b", ratio(run.utilisation[result]), withStatus && [" ", badge(run.status[result])]),
    make("span.quiet", joined(partNames(run, run.resultParts[result]), placeOf(run, result))),
  );
}

/** Like results, in the order given; waived groups come last. */
function groupsOf(run, results) {
  const isWaived = (result) => Number(Boolean(run.text("waiver", result)));
  const groups = grouped(
    results,
    (result) => (run.check[result] * STATUSES.length + run.status[result]) * 2 + isWaived(result),
  );
  const rank = ([first]) => (run.status[first] === PASS ? 2 : isWaived(first));
  return [...groups.values()].sort((a, b) => rank(a) - rank(b));
}

class Findings {
  constructor(run, details) {
    Object.assign(this, { run, details });
    byId("search").addEventListener("input", () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.update(), SEARCH_DELAY_MS);
    });
    for (const id of ["filter", "sort"]) byId(id).addEventListener("change", () => this.update());
    this.update();
  }

  filtered() {
    const { run } = this;
    const filter = byId("filter").value;
    const wanted = STATUSES.indexOf(filter);
    const tests = {
      all: () => true,
      findings: (result) => run.status[result] !== PASS,
      waived: (result) => run.text("waiver", result),
    };
    return run.worstFirst.filter(tests[filter] ?? ((result) => run.status[result] === wanted));
  }

  /** Each distinct text is searched once, not once for each result. */
  holding(phrase, results) {
    const { run } = this;
    this.searchable ??= [
      run.texts,
      run.parts.map(({ name }) => name),
      run.checks.map(({ clause, title }) => `${clause} ${title}`),
    ].map((texts) => texts.map(plain));
    const [texts, parts, checks] = this.searchable.map((each) => each.map((text) => text.includes(phrase)));
    const columns = [run.element, run.place, run.note, run.waiver, run.keys];
    return results.filter(
      (result) =>
        checks[run.check[result]] ||
        columns.some((column) => texts[column[result]]) ||
        run.list(run.resultParts[result]).some((part) => parts[part]),
    );
  }

  /** The whole phrase if anything holds it, as with a part's name; else each of its words. */
  searched(results) {
    const phrase = plain(byId("search").value).trim();
    if (!phrase) return results;
    const exact = this.holding(phrase, results);
    return exact.length ? exact : phrase.split(/\s+/).reduce((left, word) => this.holding(word, left), results);
  }

  sorted(results) {
    const { run } = this;
    const sort = byId("sort").value;
    const along = (result) => run.point_m[3 * result + run.frame.order[0]] * run.frame.signs[0];
    const clause = ([first]) => run.checks[run.check[first]].clause;
    const groups = groupsOf(run, sort === "position" ? results.sort((a, b) => along(a) - along(b)) : results);
    if (sort === "clause") groups.sort((a, b) => NATURAL_ORDER.compare(clause(a), clause(b)));
    if (sort === "count") groups.sort((a, b) => b.length - a.length);
    return groups;
  }

  update() {
    const { run } = this;
    const results = this.searched(this.filtered());
    const groups = this.sorted(results);
    const group = (members) => {
      const [first] = members;
      const { clause, title } = run.checks[run.check[first]];
      const heading = [
        make("span", make("b", clause), ` ${title}`),
        make(
          "span.tail",
          make("b.count", whole(members.length)),
          " ",
          badge(run.status[first]),
          run.text("waiver", first) && make("div", waivedBadge()),
        ),
      ];
      return folded(
        ".group",
        heading,
        () => paged(members, (result) => resultRow(run, result, this.details), 20),
        members === groups[0],
      );
    };
    const isNarrowed = byId("search").value || byId("filter").value !== "findings";
    const nothing = isNarrowed
      ? "Nothing matches."
      : "No findings. See below for what was assumed and what was not checked.";
    byId("matches").textContent = `${counted(results.length, "result")} in ${counted(groups.length, "group")}`;
    byId("groups").replaceChildren(groups.length ? paged(groups, group, 100) : make("p.quiet", nothing));
    byId("groups").scrollTop = 0;
  }
}
