// Builds elements. Strings only ever become text nodes or attribute values, never markup.

const report = JSON.parse(document.getElementById("data").textContent);

/** An HTML element. Attributes named on... are listeners; absent children are skipped. */
function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (name === "style") {
      // The page's policy forbids the style attribute, but not this way of setting it.
      Object.assign(element.style, value);
    } else if (value !== undefined && value !== false) {
      element.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity).filter(Boolean)) {
    element.append(child);
  }
  return element;
}

/** The style that places an element on a drawing. */
function box(left, top, width, height) {
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
}

/** Boxes over their arrows, in a frame that scrolls when the page is too narrow. */
function drawing(label, width, height, arrows, boxes) {
  return html("div", { class: "scroller", role: "group", "aria-label": label },
    html("div", { class: "drawing", style: box(0, 0, width, height) },
      svg("svg", { width, height, "aria-hidden": true }, arrows), boxes));
}

/** A line along a path, with a head at (x, y) that points in this direction, in degrees. */
function arrow(kind, path, x, y, direction) {
  return svg("g", { class: `arrow ${kind}` },
    svg("path", { class: "shaft", d: path }),
    svg("path", {
      class: "head",
      d: "M0 0 L-7 -3.5 L-7 3.5 Z",
      transform: `translate(${x} ${y}) rotate(${direction})`,
    }));
}

/** A details element whose content is built when it first opens. */
function fold(attributes, summary, content) {
  const details = html("details", attributes, html("summary", {}, summary));
  const build = () => fill(details, {}, [content()]);
  if (details.open) {
    build();
  } else {
    details.addEventListener("toggle", build, { once: true });
  }
  return details;
}

function section(id, title, ...content) {
  return html("section", { id }, html("h2", {}, title), content);
}

function note(...content) {
  return html("p", { class: "note" }, content);
}

/** A labelled drop-down list, which calls back with the index of the choice. */
function chooser(id, label, names, chosen, onChoice) {
  const options = names.map((name, i) => html("option", { selected: i === chosen }, name));
  return html("label", { class: "chooser" }, label,
    html("select", { id, onchange: (event) => onChoice(event.target.selectedIndex) }, options));
}
