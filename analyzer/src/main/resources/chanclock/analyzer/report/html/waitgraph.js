// Who waits for whom: goroutines on a ring, with a numbered arrow for each wait in the list beside it.

const RING = { width: 150, height: 44, most: 8 };

/** stuck has the locations of all who are blocked, whether or not they wait for anyone known. */
function waitFigure(waits, stuck) {
  const named = waits.filter((wait) => isKnown(wait.on.position));
  const everyone = waits.flatMap((wait) => [wait.blocked.goroutine, wait.on.goroutine]);
  const goroutines = [...new Map(everyone.map((it) => [it.id, it])).values()].slice(0, RING.most);
  const sentences = [...named, ...waits.filter((wait) => !named.includes(wait))].map(waitSentence);
  return html("div", { class: "waits" },
    named.length > 0 && waitGraph(goroutines, named, stuck),
    html("ol", {}, sentences));
}

function waitSentence({ blocked, on }) {
  return html("li", {}, operation(blocked), " waits for ",
    isKnown(on.position) ? operation(on) : "something that the trace does not show");
}

function waitGraph(goroutines, waits, stuck) {
  const radius = goroutines.length === 1 ? 0 : Math.max(135, 42 * goroutines.length);
  const centres = goroutines.map((goroutine, i) => {
    const angle = Math.PI * (1 + (2 * i) / goroutines.length);
    return { x: radius * Math.cos(angle), y: 0.6 * radius * Math.sin(angle) };
  });
  const left = Math.min(...centres.map((it) => it.x)) - RING.width / 2;
  const top = Math.min(...centres.map((it) => it.y)) - RING.height / 2 - 42;
  const spots = new Map(goroutines.map(({ id }, i) =>
    [id, { x: centres[i].x - left, y: centres[i].y - top }]));
  const edges = new Map();
  waits.forEach((wait, i) => {
    const ids = [wait.blocked.goroutine.id, wait.on.goroutine.id];
    if (ids.every((id) => spots.has(id)) && !edges.has(String(ids))) {
      edges.set(String(ids), waitEdge(spots.get(ids[0]), spots.get(ids[1]), i + 1));
    }
  });
  const nodes = goroutines.map((goroutine) => {
    const { x, y } = spots.get(goroutine.id);
    const blocked = stuck.some((location) => location.goroutine.id === goroutine.id);
    return html("div", {
      class: `card ${blocked ? "fault" : "plain"}`,
      style: box(x - RING.width / 2, y - RING.height / 2, RING.width, RING.height),
    }, goroutineTag(goroutine), html("small", {}, origin(goroutine, "from")));
  });
  const all = [...spots.values()];
  return drawing("Wait-for graph",
    Math.max(...all.map((it) => it.x)) + RING.width / 2,
    Math.max(...all.map((it) => it.y)) + RING.height / 2 + 30,
    [...edges.values()], nodes);
}

/** Bends to its left, so that the two arrows of a mutual wait lie apart. */
function waitEdge(from, to, label) {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const bend = from === to
    ? { x: from.x, y: from.y - 80 }
    : { x: middle.x + (48 * (to.y - from.y)) / length, y: middle.y - (48 * (to.x - from.x)) / length };
  const spread = from === to ? 35 : 0;
  const start = leaveNode(from, { x: bend.x - spread, y: bend.y });
  const end = leaveNode(to, { x: bend.x + spread, y: bend.y });
  const apex = { x: (start.x + 2 * bend.x + end.x) / 4, y: (start.y + 2 * bend.y + end.y) / 4 };
  const direction = (Math.atan2(end.y - bend.y, end.x - bend.x) * 180) / Math.PI;
  return svg("g", { class: "wait" },
    arrow("conflict", `M${start.x} ${start.y} Q${bend.x} ${bend.y} ${end.x} ${end.y}`,
      end.x, end.y, direction),
    svg("circle", { cx: apex.x, cy: apex.y, r: 9 }),
    svg("text", { x: apex.x, y: apex.y }, String(label)));
}

/** Where the line from a node's centre towards a point crosses the node's border. */
function leaveNode(centre, towards) {
  const dx = towards.x - centre.x;
  const dy = towards.y - centre.y;
  const share = Math.min((RING.width / 2 + 2) / Math.abs(dx), (RING.height / 2 + 2) / Math.abs(dy));
  return { x: centre.x + dx * share, y: centre.y + dy * share };
}
