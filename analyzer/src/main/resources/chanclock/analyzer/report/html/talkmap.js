// Who talks over which channel: senders on the left, channels in the middle, receivers on the right.

const MAP = { width: 230, stride: 425, height: 40, pitch: 50, head: 26 };

function talkMap(map) {
  if (map.flows.length === 0) {
    return note("This run used no channel.");
  }
  const links = map.flows.flatMap((flow) => [
    flow.sends + flow.closes > 0 && { flow, side: 0, amount: flow.sends },
    flow.receives > 0 && { flow, side: 2, amount: flow.receives },
  ]).filter(Boolean);
  const columns = [
    talkersByChannel(links, 0),
    [...new Set(map.flows.map((flow) => flow.channel))],
    talkersByChannel(links, 2),
  ];
  const height = MAP.head + MAP.pitch * Math.max(...columns.map((it) => it.length));
  const top = (side, index) =>
    MAP.head + (height - MAP.head) * (columns[side].indexOf(index) + 0.5) / columns[side].length - MAP.height / 2;
  const most = Math.max(1, ...links.map((link) => link.amount));
  for (const link of links) {
    const ends = [top(link.side, link.flow.talker), top(1, link.flow.channel)];
    link.curve = flowCurve(link, link.side === 0 ? ends : ends.reverse(), most);
  }
  const details = html("ul", { class: "flows", "aria-live": "polite" });
  const nodes = columns.flatMap((column, side) => column.map((index) => {
    const mine = (link) => side === 1 ? link.flow.channel === index : link.side === side && link.flow.talker === index;
    const button = mapNode(side === 1 ? map.channels[index] : map.talkers[index], side, top(side, index));
    button.addEventListener("click", () => {
      const pressed = button.ariaPressed !== "true";
      nodes.forEach((node) => (node.ariaPressed = String(pressed && node === button)));
      links.forEach((link) => link.curve.classList.toggle("faded", pressed && !mine(link)));
      details.replaceChildren(...links.filter((it) => pressed && mine(it)).map((it) => flowSentence(map, it)));
    });
    return button;
  }));
  const heads = ["Send or close", "Channels", "Receive"].map((text, side) =>
    html("small", { class: "column", style: box(side * MAP.stride, 0, MAP.width, MAP.head) }, text));
  return [
    note("The whole run, grouped by go statement and by make. ",
      "Thicker is more traffic; dashed is only a close. Choose a box for its numbers."),
    html("div", { class: "panel map" },
      drawing("Goroutines and channels", 2 * MAP.stride + MAP.width, height,
        links.map((link) => link.curve), [heads, nodes]),
      details,
      map.omitted > 0 &&
        note(`Only the busiest groups are drawn. The others had ${count(map.omitted, "operation")}.`)),
  ];
}

/** Puts each group near the channels that it uses, so that fewer lines cross. */
function talkersByChannel(links, side) {
  const flows = links.filter((link) => link.side === side).map((link) => link.flow);
  const centre = (talker) => {
    const own = flows.filter((flow) => flow.talker === talker);
    return own.reduce((sum, flow) => sum + flow.channel, 0) / own.length;
  };
  return [...new Set(flows.map((flow) => flow.talker))].sort((a, b) => centre(a) - centre(b));
}

function mapNode(node, side, top) {
  const many = node.size > 1 && count(node.size, side === 1 ? "channel" : "goroutine");
  return html("button", {
    class: `card ${side === 1 ? "channel" : "plain"}`,
    "aria-pressed": "false",
    title: tooltip(node.name, node.position),
    style: box(side * MAP.stride, top, MAP.width, MAP.height),
  },
  html("span", {}, node.name),
  html("small", {}, [shortPlace(node.position), many].filter(Boolean).join(" · ")));
}

function flowCurve({ side, amount }, tops, most) {
  const [y1, y2] = tops.map((top) => top + MAP.height / 2);
  const x1 = (side / 2) * MAP.stride + MAP.width;
  const x2 = x1 + MAP.stride - MAP.width;
  const middle = (x1 + x2) / 2;
  const path = `M${x1} ${y1} C${middle} ${y1} ${middle} ${y2} ${x2 - 6} ${y2}`;
  const curve = arrow(amount > 0 ? "message" : "order", path, x2, y2, 0);
  curve.style.strokeWidth = 1 + (3 * Math.log1p(amount)) / Math.log1p(Math.max(most, 100));
  return curve;
}

function flowSentence(map, { flow, side }) {
  const amounts = side === 0
    ? [flow.sends > 0 && count(flow.sends, "send"), flow.closes > 0 && count(flow.closes, "close")]
    : [count(flow.receives, "receive")];
  const label = (node) => [node.name, isKnown(node.position) && ` (${shortPlace(node.position)})`];
  return html("li", {}, html("strong", {}, amounts.filter(Boolean).join(" and ")),
    " on ", label(map.channels[flow.channel]), " by ", label(map.talkers[flow.talker]));
}
