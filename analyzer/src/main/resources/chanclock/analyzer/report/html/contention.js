// What the runs show that is not a bug: contended locks and channels, and other possible partners.

const CONTESTS = { lock: "lock", send: "channel, senders", receive: "channel, receivers" };
const PLACES_LISTED = 4;

function contentionSection() {
  const { hotspots, alternatives } = report;
  return section("contention", "Contention",
    hotspots.total === 0
      ? note("No goroutines competed for a lock or a channel.")
      : [
        note("Not bugs: what goroutines compete for. A pair is two uses that could have come in ",
          "either order, however long or short the wait."),
        html("div", { class: "panel" }, ranking(hotspots.items), leftOut(hotspots)),
      ],
    alternatives.total > 0 && fold({ class: "panel", id: "alternatives" },
      `Other partners that were possible (${number(alternatives.total)})`,
      () => [html("ul", {}, alternatives.items.map(alternative)), leftOut(alternatives)]));
}

function ranking(hotspots) {
  const headings = ["Name", "What", "Where", "Pairs"];
  return html("table", { class: "ranking" },
    html("thead", {}, html("tr", {}, headings.map((it) => html("th", { scope: "col" }, it)))),
    html("tbody", {}, hotspots.map((hotspot) => html("tr", {},
      html("th", { scope: "row" }, html("code", {}, hotspot.name || "(unnamed)")),
      html("td", {}, CONTESTS[hotspot.role] ?? hotspot.role),
      html("td", {}, placeList(hotspot.positions)),
      html("td", {}, number(hotspot.pairs),
        html("div", { class: "bar", style: { width: `${(100 * hotspot.pairs) / hotspots[0].pairs}%` } }))))));
}

function alternative(insight) {
  return html("li", {}, insight.message, " ",
    placeList(insight.locations.map((it) => it.position)),
    insight.count > 0 && html("small", {}, count(insight.count, "pair")));
}

function placeList(positions) {
  const more = positions.length - PLACES_LISTED;
  return [
    positions.slice(0, PLACES_LISTED).map((it) =>
      [html("code", { class: "place", title: tooltip("", it) }, shortPlace(it)), " "]),
    more > 0 && html("small", {}, `and ${number(more)} more`),
  ];
}

function leftOut({ items, total }) {
  return total > items.length &&
    note(`These are the ${items.length} largest of ${number(total)}. The JSON report has them all.`);
}
