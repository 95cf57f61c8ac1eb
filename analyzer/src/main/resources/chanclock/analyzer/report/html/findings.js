// The findings: what goes wrong, where, in which order, and what to do about it.

const OPEN_AT_FIRST = 3;
const TESTS_NAMED = 3;

const CERTAINTY_MEANINGS = {
  happened: "A run showed this.",
  confirmed: "A re-run that was steered into the failing order showed this.",
  possible: "The run did not show this, but nothing in it rules out the order that does.",
  unconfirmed: "The run allows this, but steered re-runs did not show it. It does not fail the command.",
};

/** showInTimeline takes a finding's anchor. */
function findingCards(showInTimeline) {
  if (report.findings.length === 0) {
    return html("p", { class: "panel clean" },
      report.suppressed.length > 0 ? "Nothing else was found. " : "Nothing was found. ",
      "chanclock judges only the code that ran and was traced.");
  }
  return report.findings.map((finding, i) =>
    fold({ class: `panel finding ${finding.certainty}`, id: `finding-${i + 1}`, open: i < OPEN_AT_FIRST },
      findingHeading(finding), () => findingBody(finding, showInTimeline)));
}

function suppressedFindings() {
  return report.suppressed.length > 0 &&
    fold({ class: "panel", id: "suppressed" }, count(report.suppressed.length, "suppressed finding"), () =>
      html("ul", {}, report.suppressed.map(({ kind, message, position, by }) =>
        html("li", {}, html("strong", {}, kind), " ", html("code", {}, place(position)), ` ${message} `,
          html("small", {}, [by.source, by.reason].filter(Boolean).join(": "))))));
}

function testNames(tests) {
  const more = tests.length - TESTS_NAMED;
  return `in ${tests.slice(0, TESTS_NAMED).join(", ")}${more > 0 ? ` and ${count(more, "other test")}` : ""}`;
}

function findingHeading(finding) {
  return [
    html("span", { class: "tags" },
      html("span", { class: "kind" }, finding.kind),
      html("span", { class: "certainty" }, finding.certainty),
      html("code", {}, place(finding.quotes[0].location.position)),
      finding.tests.length > 0 && html("span", { class: "test" }, testNames(finding.tests))),
    html("h2", {}, finding.message),
  ];
}

function findingBody(finding, showInTimeline) {
  const times = finding.count > 1 && `It stands for ${count(finding.count, "instance")} at these lines.`;
  return html("div", { class: "body" },
    note([CERTAINTY_MEANINGS[finding.certainty], times, ...finding.notes].filter(Boolean).join(" ")),
    html("div", { class: "pair quotes" }, finding.quotes.map(quote)),
    diagrams(finding),
    finding.partners.length > 0 && [
      html("h3", {}, "What could have served them"),
      html("ul", {}, finding.partners.map(({ blocked, on }) =>
        html("li", {}, operation(blocked), " could have met ", operation(on)))),
    ],
    html("h3", {}, "The usual fix"),
    html("p", { class: "fix" }, finding.fix[0].toUpperCase() + finding.fix.slice(1), " ",
      html("code", { class: "name" }, `chanclock explain ${finding.kind}`), " shows wrong and right code."),
    finding.proof && [
      html("h3", {}, "See it again"),
      html("pre", { class: "command" }, finding.proof.command),
    ],
    finding.anchor &&
      html("button", { class: "to-timeline", onclick: () => showInTimeline(finding.anchor) },
        "Show in the timeline"));
}

/** The wait-for graph goes beside a narrow diagram of lanes, or else below. */
function diagrams({ observed, failing, quotes, waits }) {
  const orders = [observed, failing].filter(Boolean);
  const lanes = orders.reduce((sum, diagram) => sum + diagram.lanes.length, 0);
  const stuck = [...quotes.map((it) => it.location), ...waits.map((it) => it.blocked)];
  const graph = waits.length > 0 &&
    html("div", { class: "graph" }, html("h3", {}, "Who waits for whom"), waitFigure(waits, stuck));
  const beside = orders.length === 1 && lanes <= 2;
  return [
    html("div", { class: "pair orders" },
      observed && laneDiagram(failing ? "The order in this run" : "What happened", observed, lanes),
      failing && laneDiagram("The order that fails", failing, lanes),
      beside && graph),
    arrowLegend(orders),
    !beside && graph,
  ];
}

function quote({ location, above, below }) {
  const position = report.positions[location.position];
  const lines = [...above, position.source, ...below];
  const indent = Math.min(...lines.filter((it) => it.trim()).map((it) => it.search(/\S/)));
  const started = origin(location.goroutine);
  return html("figure", { class: "quote" },
    html("figcaption", {},
      html("span", {}, html("strong", {}, location.role), " in ", goroutineTag(location.goroutine),
        started && `, ${started}`),
      html("code", {}, place(location.position) || "untraced code")),
    isKnown(location.position) && html("pre", {}, lines.map((line, i) =>
      html(i === above.length ? "mark" : "span", { "data-line": position.line - above.length + i },
        line.slice(indent), "\n"))));
}
