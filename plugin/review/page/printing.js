// What only the printed report has: a picture of the model, and the findings one by one. No filter applies to them.

const PICTURE_PX = { width: 1400, height: 800 };
const MOST_PRINTED = { failures: 100, others: 10 };

function printedGroup(run, results) {
  const [first] = results;
  const { clause, title } = run.checks[run.check[first]];
  const shown = results.slice(0, run.status[first] === FAIL ? MOST_PRINTED.failures : MOST_PRINTED.others);
  const row = (result) => {
    const [waiver, note] = [run.text("waiver", result), hasFigures(run, result) && run.text("note", result)];
    return make(
      "tr",
      make("td", partNames(run, run.resultParts[result]) || run.text("element", result)),
      make("td", placeOf(run, result)),
      make("td", shortfall(run, result), note && make("div.quiet", note), waiver && make("div", `Waived: ${waiver}`)),
      make("td.number", ratio(run.utilisation[result])),
    );
  };
  const rest = results.length - shown.length;
  return [
    make("h3", `${clause} ${title} `, badge(run.status[first]), run.text("waiver", first) && [" ", waivedBadge()]),
    make(
      "table",
      make(
        "thead",
        make(
          "tr",
          ["Part", "Place", "Finding"].map((name) => make("th", name)),
          make("th.number", "Utilisation"),
        ),
      ),
      make("tbody", shown.map(row)),
    ),
    rest > 0 && make("p.quiet", `And ${whole(rest)} more, none worse than these, in findings.xlsx.`),
  ];
}

function preparePrint(run, controls) {
  const groups = groupsOf(
    run,
    run.worstFirst.filter((result) => run.status[result] !== PASS),
  );
  const listing = groups.length > 0 && [
    make("h2", "Findings one by one"),
    groups.map((group) => printedGroup(run, group)),
  ];
  byId("listing").replaceChildren(make("div", listing));
  if (!controls) return;
  const [canvas, caption] = byId("picture").children;
  controls.copyOverview(Object.assign(canvas, PICTURE_PX));
  caption.replaceChildren(
    ...STATUS_WORDS.map((words, status) => make("span", swatch(run.statusColours[status]), words)),
  );
  caption.append(make("div.quiet", "Failures show through the plating that hides them."));
  byId("picture").hidden = false;
}
