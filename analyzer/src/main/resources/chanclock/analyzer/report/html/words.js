// Names for numbers, positions and goroutines. A position is an index into report.positions.

const number = (n) => n.toLocaleString("en-US");
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

const isKnown = (position) => report.positions[position].line > 0;
const sourceOf = (position) => report.positions[position].source.trim();

/** "pool/pool.go:12", or nothing for untraced code. */
function place(position) {
  const { file, line } = report.positions[position];
  return isKnown(position) ? `${file}:${line}` : "";
}

/** "pool.go:12". */
function shortPlace(position) {
  return place(position).split("/").pop();
}

function goroutineName(goroutine) {
  return goroutine.id === 1 ? "main" : `goroutine ${goroutine.id}`;
}

/** Where a goroutine comes from; nothing for main. */
function origin(goroutine, lead = "started at") {
  if (isKnown(goroutine.startedAt)) {
    return `${lead} ${shortPlace(goroutine.startedAt)}`;
  }
  return goroutine.id === 1 ? "" : goroutine.test || "started by untraced code";
}

/** The class that gives a goroutine the same colour all over the page. */
function hue(goroutine) {
  return `hue${(goroutine.id - 1) % 6}`;
}

function goroutineTag(goroutine) {
  return html("span", { class: `goroutine ${hue(goroutine)}` }, goroutineName(goroutine));
}

const BEFORE_OPERAND = {
  send: "sending on",
  receive: "receiving from",
  lock: "locking",
  "read lock": "read-locking",
  wait: "waiting on",
  holder: "holding",
};

/** "main (locking b.mu, main.go:12)". */
function operation({ goroutine, role, operand, position }) {
  return [
    goroutineTag(goroutine), " (",
    operand ? [BEFORE_OPERAND[role] ?? `${role} on`, " ", html("code", { class: "name" }, operand)] : role,
    isKnown(position) && `, ${shortPlace(position)}`, ")",
  ];
}

/** The tooltip of a box that may be too small for its text. */
function tooltip(text, position) {
  return [text, place(position), sourceOf(position)].filter(Boolean).join("\n");
}
