// Puts the page together.

function masthead() {
  const links = [["findings", "Findings"], ["contention", "Contention"]];
  if (report.runs.length > 0) {
    links.push(["channels", "Channels"], ["timeline", "Timeline"]);
  }
  return html("header", {},
    html("strong", {}, "chanclock"),
    html("nav", {}, links.map(([id, text]) => html("a", { href: `#${id}` }, text))),
    html("button", { id: "theme", onclick: switchTheme }, "Light / dark"));
}

function switchTheme() {
  const style = document.documentElement.style;
  const dark = style.colorScheme
    ? style.colorScheme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

function overview(verdict) {
  const { summary, exploration } = report;
  const facts = [
    report.runs.length === 1 ? report.runs[0].name : report.root,
    count(summary.goroutines, "goroutine"),
    report.runs.length > 1 && count(report.runs.length, "trace"),
    report.shard && `shard ${report.shard}`,
    exploration,
  ];
  const warnings = [
    report.partial && "Part of the run is missing from the trace.",
    ...report.failures,
    ...report.warnings,
    ...report.unusedSuppressions,
  ];
  return [
    html("h1", { class: report.troubles.length > 0 ? "troubled" : "" }, verdict),
    note(facts.filter(Boolean).join(" · ")),
    warnings.some(Boolean) && html("ul", { class: "panel warnings" },
      warnings.filter(Boolean).map((warning) => html("li", {}, warning))),
  ];
}

function start() {
  const findings = report.findings.length === 0 ? "No findings" : count(report.findings.length, "finding");
  const found = report.hazards.length === 0 ? findings : `${findings} and ${count(report.hazards.length, "hazard")}`;
  const verdict = [found, ...report.troubles].join("; ");
  const explorer = report.runs.length > 0 && runExplorer();
  document.title = `${verdict} · chanclock`;
  document.body.append(masthead(), html("main", {},
    html("section", { id: "findings" }, overview(verdict), findingCards(explorer.show), suppressedFindings()),
    report.blocked.length > 0 && section("blocked", "Waiting when the run was cut short",
      html("div", { class: "panel" }, waitFigure(report.blocked, report.blocked.map((it) => it.blocked)))),
    contentionSection(),
    explorer
      ? explorer.element
      : note("This page was made without traces, so it has no map of channels and no timeline.")));
}

start();
