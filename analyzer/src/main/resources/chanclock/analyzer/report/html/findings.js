// The findings: what goes wrong, where, in which order, and what to do about it.

const OPEN_AT_FIRST = 3;

const CERTAINTY_MEANINGS = {
  happened: "A run showed this.",
  confirmed: "A re-run that was steered into the failing order showed this.",
  possible: "The run did not show this, but nothing in it rules out the order that does.",
  unconfirmed: "The run allows this, but steered re-runs did not show it. It does not fail the command.",
};

/** showInTimeline takes a finding's anchor. */
function findingsSection(showInTimeline) {
  if (report.findings.length === 0) {
    return section("findings", "Findings",
      html("p", { class: "panel clean" }, html("strong", {}, "No findings. "),
        "chanclock judges only the code that ran and was traced."));
  }
  return section("findings", "Findings", report.findings.map((finding, i) =>
    fold({ class: `panel finding ${finding.certainty}`, id: `finding-${i + 1}`, open: i < OPEN_AT_FIRST },
      findingHeading(finding), () => findingBody(finding, showInTimeline))));
}

function findingHeading(finding) {
  return [
    html("span", { class: "tags" },
      html("span", { class: "kind" }, finding.kind),
      html("span", { class: "certainty" }, finding.certainty),
      finding.quotes.length > 0 && html("code", {}, place(finding.quotes[0].location.position)),
      finding.test && html("span", { class: "test" }, `in ${finding.test}`)),
    html("h3", {}, finding.message),
  ];
}

function findingBody(finding, showInTimeline) {
  const times = finding.count > 1 && `It stands for ${count(finding.count, "instance")} at these lines.`;
  return html("div", { class: "body" },
    note([CERTAINTY_MEANINGS[finding.certainty], times, ...finding.notes].filter(Boolean).join(" ")),
    html("div", { class: "pair quotes" }, finding.quotes.map(quote)),
    orders(finding),
    finding.waits.length > 0 && [html("h4", {}, "Who waits for whom"), waitFigure(finding.waits)],
    finding.partners.length > 0 && [
      html("h4", {}, "What could have served them"),
      html("ul", {}, finding.partners.map(({ blocked, on }) => html("li", {},
        goroutineTag(blocked.goroutine), ` (${operationText(blocked)}) could have met `,
        goroutineTag(on.goroutine), ` (${operationText(on)})`))),
    ],
    finding.proof && [
      html("h4", {}, "See it again"),
      html("pre", { class: "command" }, finding.proof.command),
    ],
    finding.anchor &&
      html("button", { class: "to-timeline", onclick: () => showInTimeline(finding.anchor) },
        "Show in the timeline"));
}

function orders({ observed, failing }) {
  return [
    html("div", { class: "pair orders" },
      observed && laneDiagram(failing ? "The order in this run" : "What happened", observed),
      failing && laneDiagram("The order that fails", failing)),
    arrowLegend([observed, failing].filter(Boolean)),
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
