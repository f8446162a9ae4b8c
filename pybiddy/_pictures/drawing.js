// One diagram as SVG, with pan, zoom and the path of an assignment.

// Children that are strings become text nodes, so a name is never read as markup.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}
const html = (tag, attributes = {}, children = []) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, children = []) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const ruler = html("canvas").getContext("2d");
ruler.font = "14px system-ui, sans-serif";

class Drawing {
  constructor(kind, graph, names) {
    const widthOf = variable =>
      Math.max(NODE_HEIGHT, variable ? ruler.measureText(names[variable]).width + 18 : 0);
    const {layers, start} = layOut(graph, widthOf);
    Object.assign(this, {kind, names, start, lit: []});
    const spots = layers.flat(), links = spots.flatMap(spot => spot.out);
    this.element = svg("svg", {role: "img", "aria-label": `The ${kind.toUpperCase()}`}, [
      ...links.map(link => this.drawLink(link)),
      ...spots.filter(spot => spot.width).map(spot => this.drawNode(spot)),
      ...links.filter(link => link.tag).map(link => this.drawTag(link)),
    ]);
    const left = spots.reduce((x, spot) => Math.min(x, spot.x - spot.width / 2), Infinity);
    const right = spots.reduce((x, spot) => Math.max(x, spot.x + spot.width / 2), -Infinity);
    const height = layers.at(-1)[0].y + LAYER_GAP / 2;
    this.whole = {x: (left + right) / 2, y: height / 2, width: right - left + 80, height};
    this.whole.height = Math.max(height, 320); // a tiny diagram is not blown up
    this.fit();
    this.listen();
  }

  drawLink(link) {
    const {from, to} = link;
    // Two edges to one place bow apart; any others leave their node on the side where they go.
    const twin = from.out.find(other => other !== link && other.to === to);
    const side = twin ? (link.style === "low" ? -1 : 1) : 0;
    const lean = (spot, other) =>
      spot.width ? spot.x + (other.x - spot.x) * 0.3 + side * 20 : spot.x;
    const [x1, x2, third] = [lean(from, to), lean(to, from), (to.y - from.y) * 0.4];
    // A tag is near its node, where edges are still apart, and the two of a node at two heights.
    const t = link.style === "low" ? 0.36 : 0.58, s = 1 - t;
    const at = (a, b, c, d) => s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
    link.place = {
      x: at(from.x, x1, x2, to.x), y: at(from.y, from.y + third, to.y - third, to.y), side,
    };
    const d = `M${from.x},${from.y} C${x1},${from.y + third} ${x2},${to.y - third} ${to.x},${to.y}`;
    return link.element = svg("path", {class: `edge ${link.style}`, d});
  }

  drawNode(spot) {
    const {x, y, width, variable} = spot, height = NODE_HEIGHT;
    return spot.element = svg("g", {class: variable ? "node" : "node terminal"}, [
      svg("rect", {x: x - width / 2, y: y - height / 2, width, height, rx: variable ? 16 : 2}),
      svg("text", {x, y}, [variable ? this.names[variable] : String(1 - spot.edge)]),
    ]);
  }

  drawTag({place: {x, y, side}, tag, style}) {
    const text = svg("text", {class: "tag", x, y: style === "root" ? y - 14 : y}, [this.names[tag]]);
    if (side) text.style.textAnchor = side < 0 ? "end" : "start";
    return text;
  }

  // Lights the path for a set of true variables. Gives the value and, if the path ends at an edge
  // whose skipped variables must be 0, the first of them that is not.
  follow(ones) {
    for (const element of this.lit) element.classList.remove("lit", "stopped");
    this.lit = [];
    const light = (part, how) => {
      part.element.classList.add(how);
      this.lit.push(part.element);
    };
    const sorted = [...ones].sort((a, b) => a - b);
    for (let spot = this.start; ;) {
      const links = [spot.out[ones.has(spot.variable) ? 1 : 0]];
      while (!links.at(-1).to.width) links.push(links.at(-1).to.out[0]);
      const next = links.at(-1).to, end = next.variable || Infinity;
      const zerosFrom = this.kind === "zdd" ? (spot.variable ?? 0) + 1 : links[0].tag || end;
      const culprit = next.edge !== 1 && sorted.find(one => zerosFrom <= one && one < end);
      for (const link of links) light(link, culprit ? "stopped" : "lit");
      if (culprit) return {value: false, culprit};
      light(next, "lit");
      if (!next.variable) return {value: next.edge === 0};
      spot = next;
    }
  }

  show(view) {
    const {x, y, width, height} = this.view = view;
    this.element.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
  }

  fit() {
    this.show(this.whole);
  }

  // The point stays where it is.
  zoom(factor, point = this.view) {
    const {x, y, width, height} = this.view, extent = Math.max(width, height);
    const most = 4 * Math.max(this.whole.width, this.whole.height);
    const scale = Math.min(Math.max(extent / factor, 60), most) / extent;
    this.show({
      x: point.x + (x - point.x) * scale, y: point.y + (y - point.y) * scale,
      width: width * scale, height: height * scale,
    });
  }

  listen() {
    const element = this.element;
    const pointOf = event =>
      new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM().inverse());
    let held = null;
    element.addEventListener("wheel", event => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pointOf(event));
    }, {passive: false});
    element.addEventListener("pointerdown", event => {
      if (event.button || !event.isPrimary) return;
      held = pointOf(event);
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("pointermove", event => {
      if (!held || !event.isPrimary) return;
      const {x, y} = pointOf(event), view = this.view;
      this.show({...view, x: view.x + held.x - x, y: view.y + held.y - y});
    });
    element.addEventListener("lostpointercapture", () => held = null);
  }
}
