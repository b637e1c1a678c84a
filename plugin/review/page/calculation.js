// One result as formula, numbers and verdict.

const typeset = (formula) => formula.replaceAll(" * ", " · ");
const valueOf = (step) => `${figure(step.value)} ${unitWords(step.unit)}`.trim();
const meaningOf = (step) => step.meaning + (step.clause ? ` [${step.clause}]` : "");

function withNumbers(step) {
  const written = step.numbers.map((value) => (value < 0 ? `(${figure(value)})` : figure(value)));
  return step.formula.replace(/\b[A-Za-z_]\w*/g, (word) => written[step.arguments.indexOf(word)] ?? word);
}

/** Each calculation is given from its result backwards, so that the formula of the clause comes first. */
function workingOf(run, working, assumptions, required = NaN) {
  const steps = run.steps(working);
  const [given, worked] = [steps.filter((step) => !step.formula), steps.filter((step) => step.formula)];
  const end = 1 + worked.findLastIndex((step) => step.value === Math.fround(required));
  const assumed = Array.from(run.list(assumptions), (text) => make("li", run.texts[text]));
  const workedStep = (step) =>
    make(
      "div.step",
      make(
        "div.quiet",
        meaningOf(step).replace(/^[a-z](?=[a-z ])/, (letter) => letter.toUpperCase()),
      ),
      make("div.formula", `${step.symbol} = ${typeset(step.formula)}`),
      make("div.formula", `= ${typeset(withNumbers(step))} = `, make("b", valueOf(step))),
    );
  const givenStep = (step) =>
    make("tr", make("td.formula", `${step.symbol} = ${valueOf(step)}`), make("td.quiet", meaningOf(step)));
  return [
    end > 0 && [make("h3", "Required, last step first"), worked.slice(0, end).reverse().map(workedStep)],
    end < worked.length && [
      make("h3", end ? "Other steps" : "Calculation, last step first"),
      worked.slice(end).reverse().map(workedStep),
    ],
    given.length > 0 && [make("h3", "Measured and given"), make("table.given", given.map(givenStep))],
    assumed.length > 0 && [make("h3", "Assumed"), make("ul", assumed)],
  ];
}

function verdictOf(run, result) {
  const [note, keys, waiver] = ["note", "keys", "waiver"].map((column) => run.text(column, result));
  const [allowance, utilisation] = [run.allowance[result], ratio(run.utilisation[result])];
  const rounding = `${amount(allowance)} ${unitWords(run.checks[run.check[result]].unit)} allowed for rounding`;
  const remarks = joined(utilisation && `Utilisation ${utilisation}`, allowance && rounding);
  return make(
    `div.verdict.${STATUSES[run.status[result]]}`,
    badge(run.status[result]),
    " ",
    make(hasFigures(run, result) ? "b" : "span", shortfall(run, result)),
    remarks && make("p", remarks),
    hasFigures(run, result) && note && make("p", note),
    keys && make("p", "Add ", make("code", keys), " to the ship file."),
    waiver && make("p", waivedBadge(), " ", waiver),
  );
}
