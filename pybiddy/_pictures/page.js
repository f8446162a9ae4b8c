// The page around the drawings. Variables are numbered by level, from 1.

const RULES = {
  bdd: "A skipped variable does not matter.",
  zdd: "A skipped variable must be 0.",
  tzbdd: "From a tag down, skipped variables must be 0.",
};
const KINDS = Object.keys(RULES);
const MOST_IDLE_SWITCHES = 64, MOST_LEVEL_ROWS = 500;

const byId = id => document.getElementById(id);
const {names, roots} = JSON.parse(byId("data").textContent);
const ones = new Set();
let panels = [], choices = [];

const number = count => count.toLocaleString("en");
const nodes = count => `${number(count)} node${count === 1 ? "" : "s"}`;
const row = (tag, texts) => html("tr", {}, texts.map(text => html(tag, {}, [text])));

function button(text, label, action) {
  const element = html("button", {type: "button", title: label, "aria-label": label}, [text]);
  element.onclick = action;
  return element;
}

function panelOf(kind, shape) {
  const bar = html("div", {class: "bar"}, [html("h2", {}, [kind.toUpperCase()])]);
  const element = html("section", {id: kind, class: "kind"}, [bar]);
  if (shape.nodes)
    element.append(html("div", {class: "size"}, [
      `${nodes(shape.nodes)} stored, ${number(shape.plain)} in plain form`]));
  if (!shape.graph) {
    element.append(html("div", {class: "absent"}, [shape.absent]));
    return {element};
  }
  const drawing = new Drawing(kind, shape.graph, names), reason = html("p", {class: "note reason"});
  bar.append(
    button("+", "Zoom in", () => drawing.zoom(1.5)),
    button("\u2212", "Zoom out", () => drawing.zoom(1 / 1.5)),
    button("Fit", "Show all", () => drawing.fit()),
    button("\u2194", "Widen or narrow", () => element.classList.toggle("wide")));
  element.append(drawing.element, html("p", {class: "note"}, [RULES[kind]]), reason);
  return {element, drawing, reason};
}

function switchesOf(root) {
  const graphs = KINDS.map(kind => root.kinds[kind].graph).filter(Boolean);
  const shown = new Set(graphs.flatMap(({rows, tags}) => [...rows.filter((_, i) => i % 3 === 0), ...tags]));
  return names.flatMap((name, variable) => {
    if (!variable || !(shown.has(variable) || graphs.length && names.length <= MOST_IDLE_SWITCHES + 1)) {
      ones.delete(variable);
      return [];
    }
    const input = html("input", {type: "checkbox", role: "switch", value: variable});
    input.onchange = () => assign([variable], input.checked ? "1" : "0");
    return [html("label", {}, [input, html("bdi", {}, [name])])];
  });
}

// With many levels, a row adds up a run of them.
function levelsOf(root) {
  const counts = KINDS.map(kind => new Map(root.kinds[kind].levels));
  const used = [...new Set(counts.flatMap(count => [...count.keys()]))].sort((a, b) => a - b);
  const step = Math.ceil(used.length / MOST_LEVEL_ROWS), runs = [];
  for (let i = 0; i < used.length; i += step) runs.push(used.slice(i, i + step));
  const sums = runs.map(run => counts.map(count => run.reduce((sum, v) => sum + (count.get(v) ?? 0), 0)));
  const widest = Math.max(...sums.flat());
  const bar = sum =>
    html("td", {}, [html("div", {style: `background-size: ${100 * sum / widest}% 100%`}, [number(sum)])]);
  const title = run => names[run[0]] + (run.length > 1 ? ` to ${names[run.at(-1)]}` : "");
  return runs.length > 0 && [
    row("th", ["Variable", ...KINDS.map(kind => kind.toUpperCase())]),
    ...runs.map((run, i) => html("tr", {}, [html("th", {}, [title(run)]), ...sums[i].map(bar)])),
  ];
}

// Makes a row or cell stand for an assignment: it lights up with it, and a click sets it.
function choice(element, variables, bits) {
  element.classList.add("choice");
  element.onclick = () => assign(variables, bits);
  choices.push({element, variables, bits});
  return element;
}

const valueCell = value => html("td", {class: value === "1" ? "one" : ""}, [value]);

function truthOf({columns, values}) {
  return values && [
    row("th", [...columns.map(variable => names[variable]), "Value"]),
    ...[...values].map((value, i) => {
      const bits = (values.length + i).toString(2).slice(1);
      return choice(filled(row("td", [...bits]), {}, [valueCell(value)]), columns, bits);
    }),
  ];
}

function karnaughOf({columns, values, karnaugh}) {
  if (!karnaugh) return null;
  const cell = bits => choice(valueCell(values[parseInt("0" + bits, 2)]), columns, bits);
  return [
    row("th", [karnaugh.corner, ...karnaugh.columns]),
    ...karnaugh.rows.map(label =>
      filled(row("th", [label]), {}, karnaugh.columns.map(column => cell(label + column)))),
  ];
}

function assign(variables, bits) {
  variables.forEach((variable, i) => bits[i] === "1" ? ones.add(variable) : ones.delete(variable));
  for (const input of byId("switches").querySelectorAll("input"))
    input.checked = ones.has(Number(input.value));
  for (const {element, variables, bits} of choices)
    element.classList.toggle("lit", variables.every((v, i) => ones.has(v) === (bits[i] === "1")));
  byId("value").value = "";
  for (const {element, drawing, reason} of panels.filter(panel => panel.drawing)) {
    const {value, culprit} = drawing.follow(ones);
    element.dataset.value = Number(value);
    reason.textContent = culprit ? `The red edge skips ${names[culprit]}, so the value is 0.` : "";
    byId("value").value = `Value: ${Number(value)}`;
  }
}

function showRoot(root) {
  choices = [];
  panels = KINDS.map(kind => panelOf(kind, root.kinds[kind]));
  byId("count").textContent = root.count;
  byId("kinds").replaceChildren(...panels.map(panel => panel.element));
  byId("switches").replaceChildren(...switchesOf(root));
  const tables = {levels: levelsOf(root), truth: truthOf(root), karnaugh: karnaughOf(root)};
  for (const [id, rows] of Object.entries(tables)) {
    byId(id).hidden = !rows;
    byId(id).lastElementChild.replaceChildren(html("table", {}, rows || []));
  }
  assign([], "");
}

filled(byId("root"), {}, roots.map(root => html("option", {}, [root.name])));
byId("chooser").hidden = roots.length === 1 && !roots[0].name;
byId("root").onchange = () => showRoot(roots[byId("root").selectedIndex]);
showRoot(roots[0]);
