// The findings and hazards: what goes wrong, where, in which order, and what to do about it.

const OPEN_AT_FIRST = 3;
const TESTS_NAMED = 3;

const CERTAINTY_MEANINGS = {
  happened: "A run showed this.",
  confirmed: "A re-run that was steered into the failing order showed this.",
  possible: "The run did not show this, but nothing in it rules out the order that does.",
  unconfirmed: "The run allows this, but steered re-runs did not show it. It does not fail the command.",
  hazard: "This is a hazard: the program may have this bug under another caller. It fails the command only under --fail-on hazard.",
};

const findingsAndHazards = [...report.findings, ...report.hazards];

/** showInTimeline takes a finding's anchor. */
function findingCards(showInTimeline) {
  if (findingsAndHazards.length === 0) {
    return html("p", { class: report.troubles.length > 0 ? "panel" : "panel clean" },
      report.suppressed.length > 0 ? "Nothing else was found. " : "Nothing was found. ",
      "chanclock judges only the code that ran and was traced.");
  }
  const indexed = findingsAndHazards.length >= INDEXED_FROM;
  const entries = findingsAndHazards.map((finding, i) =>
    ({ finding, card: findingCard(finding, i, i < (indexed ? 1 : OPEN_AT_FIRST), showInTimeline) }));
  const unclosed = entries.filter(({ finding }) => isUnclosed(finding));
  const leftOpen = unclosed.length > 0 && html("div", { id: "unclosed", class: "panel" },
    html("h2", {}, "Left unclosed"),
    advice(unclosed[0].finding),
    unclosed.map(({ card }) => card));
  const hideIfEmpty = () => leftOpen && leftOpen.toggleAttribute("hidden", unclosed.every(({ card }) => card.hidden));
  return [
    indexed && findingIndex(entries, hideIfEmpty),
    entries.filter(({ finding }) => !isUnclosed(finding)).map(({ card }) => card),
    leftOpen,
  ];
}

const isUnclosed = (finding) => finding.cause === "unclosed";

function findingCard(finding, index, open, showInTimeline) {
  const compact = isUnclosed(finding);
  const minor = compact || finding.kind === "left-running";
  return fold(
    { class: `${compact ? "" : "panel "}finding ${finding.certainty}`, id: `finding-${index + 1}`, open: open && !minor },
    compact ? unclosedLine(finding) : findingHeading(finding),
    () => findingBody(finding, showInTimeline));
}

/** Opens a card, and gives it the focus so that the keyboard goes on from there. */
function revealCard(card) {
  card.open = true;
  card.firstChild.focus({ preventScroll: true });
  card.scrollIntoView();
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

const findingsAt = Map.groupBy(findingsAndHazards, (finding) => place(finding.headline));

/** " from main.go:19", where other findings have the same headline. */
function headlineCaller({ headline, caller }) {
  const tells = caller !== undefined && place(caller) !== place(headline) && findingsAt.get(place(headline)).length > 1;
  return tells ? ` from ${shortPlace(caller)}` : "";
}

function headlineTag(finding) {
  return html("code", { class: "headline" }, place(finding.headline) || "untraced code", headlineCaller(finding));
}

function findingHeading(finding) {
  return [
    html("span", { class: "tags" },
      headlineTag(finding),
      html("span", { class: "kind" }, finding.kind),
      finding.cause !== finding.kind && html("span", { class: "cause" }, finding.cause),
      html("span", { class: "certainty" }, finding.certainty),
      finding.tests.length > 0 && html("span", { class: "test" }, testNames(finding.tests))),
    html("h2", {}, finding.message),
  ];
}

function unclosedLine(finding) {
  return html("span", { class: "tags" },
    headlineTag(finding),
    html("span", {}, count(finding.count, "goroutine")),
    finding.tests.length > 0 && html("span", { class: "test" }, testNames(finding.tests)),
    html("code", {}, sourceOf(finding.headline)));
}

function advice({ kind, cause, why, fix }) {
  return html("div", { class: "advice" },
    cause !== kind && html("p", { class: "why" }, html("strong", {}, "Cause. "), why),
    html("p", { class: "fix" }, html("strong", {}, "Usual fix. "), fix[0].toUpperCase() + fix.slice(1), " ",
      html("code", { class: "name" }, `chanclock explain ${cause}`), " shows wrong and right code.",
      cause === "unclosed" && [" ", html("code", { class: "name" }, "--allow unclosed"), " accepts these."]));
}

function findingBody(finding, showInTimeline) {
  const times = finding.count > 1 && !isUnclosed(finding) &&
    `It stands for ${count(finding.count, "instance")} at these lines.`;
  return html("div", { class: "body" },
    note([CERTAINTY_MEANINGS[finding.certainty], times, ...finding.notes].filter(Boolean).join(" ")),
    !isUnclosed(finding) && advice(finding),
    html("div", { class: "pair quotes" }, finding.quotes.map(quote)),
    !isUnclosed(finding) && diagrams(finding),
    finding.partners.length > 0 && [
      html("h3", {}, "What could have served them"),
      html("ul", {}, finding.partners.map(({ blocked, on }) =>
        html("li", {}, operation(blocked), " could have met ", operation(on)))),
    ],
    finding.suggested && suggestedTest(finding.suggested),
    finding.proof && [
      html("h3", {}, "See it again"),
      html("pre", { class: "command" }, finding.proof.command),
    ],
    finding.anchor &&
      html("button", { class: "to-timeline", onclick: () => showInTimeline(finding.anchor) },
        "Show in the timeline"));
}

function suggestedTest({ condition, code, command }) {
  return [
    html("h3", {}, "Prove it"),
    html("p", { class: "condition" }, condition, " This test shows whether it does:"),
    html("pre", { class: "command suggested" }, code),
    html("pre", { class: "command" }, command),
  ];
}

/** The wait-for graph goes beside a narrow diagram of lanes, or else below. */
function diagrams({ certainty, observed, failing, quotes, waits }) {
  const orders = [observed, failing].filter(Boolean);
  const lanes = orders.reduce((sum, diagram) => sum + diagram.lanes.length, 0);
  const stuck = [...quotes.map((it) => it.location), ...waits.map((it) => it.blocked)];
  const graph = waits.length > 0 &&
    html("div", { class: "graph" }, html("h3", {}, "Who waits for whom"), waitFigure(waits, stuck));
  const beside = orders.length === 1 && lanes <= 2;
  return [
    html("div", { class: "pair orders" },
      observed && laneDiagram(failing ? "The order in this run" : "What happened", observed, lanes),
      failing && laneDiagram(certainty === "happened" ? "What happened" : "The order that fails", failing, lanes),
      beside && graph),
    orders.length > 0 && arrowLegend(orders),
    !beside && graph,
  ];
}

function quote({ location, object, above, below, callers, starters }) {
  const position = report.positions[location.position];
  const lines = [...above, position.source, ...below];
  const indent = Math.min(...lines.filter((it) => it.trim()).map((it) => it.search(/\S/)));
  const started = origin(location.goroutine);
  const inLibrary = location.role === "blocked" && location.operand;
  return html("figure", { class: "quote" },
    html("figcaption", {},
      html("span", {}, html("strong", {}, location.role), objectTag(object),
        inLibrary && [" in ", html("code", { class: "name" }, location.operand), ","],
        " in ", goroutineTag(location.goroutine), started && `, ${started}`),
      html("code", { title: place(location.position) }, brief(location.position) || "untraced code")),
    position.source.trim() && html("pre", {}, lines.map((line, i) =>
      html(i === above.length ? "mark" : "span", { "data-line": position.line - above.length + i },
        line.slice(indent), "\n"))),
    stack(location.role === "blocked" ? "stack" : "called from", callers),
    stack("started from", starters));
}
