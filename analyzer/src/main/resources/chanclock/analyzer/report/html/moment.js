// The chosen operation of the timeline: how the others stand to it, and its vector clocks.

const LINKS_LISTED = 4;

const RELATIONS = {
  before: "had to come before it",
  concurrent: "concurrent with it",
  after: "had to come after it",
};

/** For each row of a window: "chosen", or a key of RELATIONS. */
function relationsTo({ diagram, moments }, chosen) {
  const seen = diagram.lanes.map(() => 0);
  const ordinals = diagram.rows.map((row) => seen[row.lane]++);
  const precedes = (a, b) => moments[b].follows[diagram.rows[a].lane] > ordinals[a];
  return diagram.rows.map((row, i) => {
    if (i === chosen) {
      return "chosen";
    }
    return precedes(i, chosen) ? "before" : precedes(chosen, i) ? "after" : "concurrent";
  });
}

/** goTo chooses another row. */
function momentPanel({ diagram, moments }, chosen, relations, goTo) {
  const row = diagram.rows[chosen];
  const goroutine = diagram.lanes[row.lane];
  return [
    html("h3", {}, goroutineTag(goroutine), ` ${row.text}`),
    isKnown(row.position) && [
      html("code", { class: "place" }, place(row.position)),
      html("pre", {}, sourceOf(row.position)),
    ],
    linksOf(diagram, chosen, goTo),
    html("ul", { class: "tally" }, Object.entries(RELATIONS).map(([relation, meaning]) =>
      html("li", { class: relation },
        html("strong", {}, number(relations.filter((it) => it === relation).length)), ` ${meaning}`))),
    note("Of the operations listed here. Two are concurrent when neither had to finish before the ",
      "other began, so the next run may have them the other way round."),
    html("h3", {}, "Vector clock"),
    note("How many steps of each goroutine are sure to lie behind this operation, as it begins and ",
      "as it ends. Zeros, and goroutines that are not listed here, are left out."),
    clockTable(diagram.lanes, moments[chosen]),
  ];
}

/** Buttons that lead along the chosen row's arrows. */
function linksOf({ lanes, rows, arrows }, chosen, goTo) {
  const own = arrows.filter(({ from, to }) => from === chosen || to === chosen);
  return own.slice(0, LINKS_LISTED).map(({ from, to }) => {
    const other = from === chosen ? to : from;
    return html("button", { class: "link", onclick: () => goTo(other) },
      from === chosen ? "To: " : "From: ", goroutineTag(lanes[rows[other].lane]), ` ${rows[other].text}`);
  });
}

function clockTable(lanes, { pre, post }) {
  const headings = ["Goroutine", "Begins", "Ends"];
  return html("table", { class: "clocks" },
    html("thead", {}, html("tr", {}, headings.map((it) => html("th", { scope: "col" }, it)))),
    html("tbody", {}, lanes.map((goroutine, lane) => (pre[lane] > 0 || post[lane] > 0) &&
      html("tr", {},
        html("th", { scope: "row" }, goroutineTag(goroutine)),
        html("td", {}, number(pre[lane])),
        html("td", { class: post[lane] > pre[lane] && "grown" },
          post.length > 0 ? number(post[lane]) : "never")))));
}
