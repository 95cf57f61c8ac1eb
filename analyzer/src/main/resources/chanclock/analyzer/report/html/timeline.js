// A window of a run as a list of operations, beside a graph of its goroutines like that of git log.

const TRACK = { row: 24, gap: 24, pitch: 16, widest: 280, margin: 14 };

/** Arrows that span more rows would be clutter. The chosen operation's panel names them all. */
const LONGEST_ARROW = 16;

/** Returns the element, and a function that chooses a row and moves the keyboard there. */
function timeline(stretch) {
  const { lanes, rows } = stretch.diagram;
  const { graph, width } = trackGraph(stretch.diagram);
  const options = rows.map((row, i) =>
    html("div", { id: `event-${i}`, role: "option", "data-tone": row.tone, onclick: () => choose(i) },
      goroutineTag(lanes[row.lane]),
      html("span", { class: "text" }, row.text),
      html("code", {}, shortPlace(row.position))));
  const gap = (n) => n > 0 && html("div", { class: "gap" }, `⋯ ${count(n, "operation")} left out`);
  const list = html("div", {
    class: "events", role: "listbox", tabindex: 0, "aria-label": "Operations", onkeydown: onKey,
  }, graph, rows.map((row, i) => [gap(row.skipped), options[i]]), gap(stretch.remaining));
  list.style.setProperty("--graph", `${width}px`);
  const panel = html("aside", { class: "moment", "aria-live": "polite" },
    note("Choose an operation, by a click or with the arrow keys, to see what is concurrent with it."));
  let chosen = -1;
  let relations = [];

  function choose(row) {
    chosen = Math.max(0, Math.min(rows.length - 1, row));
    relations = relationsTo(stretch, chosen);
    options.forEach((option, i) => {
      option.className = relations[i];
      option.ariaSelected = String(i === chosen);
    });
    list.setAttribute("aria-activedescendant", options[chosen].id);
    panel.replaceChildren(html("div", {}, momentPanel(stretch, chosen, relations, reveal)));
    options[chosen].scrollIntoView({ block: "nearest" });
  }

  function onKey(event) {
    const inLane = (row) => row.lane === rows[chosen]?.lane;
    const orStay = (row) => (row < 0 ? chosen : row);
    const target = {
      ArrowDown: chosen + 1,
      ArrowUp: chosen - 1,
      PageDown: chosen + 20,
      PageUp: chosen - 20,
      Home: 0,
      End: rows.length - 1,
      ArrowRight: orStay(rows.findIndex((row, i) => i > chosen && inLane(row))),
      ArrowLeft: orStay(rows.findLastIndex((row, i) => i < chosen && inLane(row))),
    }[event.key];
    if (target !== undefined && !event.altKey && !event.metaKey) {
      event.preventDefault();
      choose(target);
    }
  }

  function reveal(row) {
    choose(row);
    options[chosen].scrollIntoView({ block: "center" });
    list.focus({ preventScroll: true });
  }

  return { element: html("div", { class: "panel timeline" }, list, panel), reveal };
}

function trackGraph({ lanes, rows, arrows }) {
  const tracks = assignTracks(lanes, rows);
  const last = Math.max(...tracks.map((track) => track.column));
  const pitch = Math.min(TRACK.pitch, TRACK.widest / (last + 1));
  let bottom = 0;
  const dots = rows.map((row) => {
    bottom += TRACK.row + (row.skipped ? TRACK.gap : 0);
    return { x: TRACK.margin + pitch * tracks[row.lane].column, y: bottom - TRACK.row / 2 };
  });
  const width = 2 * TRACK.margin + pitch * last;
  const graph = svg("svg", { width, height: bottom, "aria-hidden": true },
    tracks.map((track, lane) => svg("path", {
      class: `lifeline ${hue(lanes[lane])}`,
      d: `M${dots[track.first].x} ${dots[track.first].y} V${dots[track.last].y}`,
    })),
    arrows.filter((it) => it.to - it.from <= LONGEST_ARROW)
      .map((it) => trackArrow(it.link, dots[it.from], dots[it.to])),
    rows.map((row, i) =>
      svg("circle", { class: hue(lanes[row.lane]), cx: dots[i].x, cy: dots[i].y, r: 3.5 })));
  return { graph, width };
}

/** By lane: its first and last row, and a column that no other lane uses between them. */
function assignTracks(lanes, rows) {
  const tracks = lanes.map((goroutine, lane) => ({
    first: rows.findIndex((row) => row.lane === lane),
    last: rows.findLastIndex((row) => row.lane === lane),
  }));
  const busyUntil = [];
  for (const track of [...tracks].sort((a, b) => a.first - b.first)) {
    const free = busyUntil.findIndex((row) => row < track.first);
    track.column = free < 0 ? busyUntil.length : free;
    busyUntil[track.column] = track.last;
  }
  return tracks;
}

function trackArrow(link, from, to) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const x = to.x - 4 * Math.cos(angle);
  const y = to.y - 4 * Math.sin(angle);
  return arrow(link, `M${from.x} ${from.y} L${x} ${y}`, x, y, (angle * 180) / Math.PI);
}
