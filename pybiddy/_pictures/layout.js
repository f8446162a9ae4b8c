// Places a diagram in layers, one for each level that has nodes.
//
// A spot is a node, the start of the root edge, or a bend where a long edge crosses a layer. Edges
// of one style to one node share their bends, or those to the terminals would fill the picture.

const LAYER_GAP = 72, NODE_GAP = 26, BEND_GAP = 14, NODE_HEIGHT = 32;
const SWEEPS = 12;

// Edge 0 leads to true, 1 to false, and 2 * (i + 1) to row i. Gives the layers and the first spot.
// A spot's `out` has its links: {from, to, style} and, where an edge starts, its `tag`.
function layOut(graph, widthOf) {
  const levels = [...new Set(graph.rows.filter((_, i) => i % 3 === 0))].sort((a, b) => a - b);
  const layerOf = new Map(levels.map((variable, i) => [variable, i + 1]));
  const layers = Array.from({length: levels.length + 2}, () => []);
  const spots = new Map(), pending = [];

  function spotFor(key, layer, fields) {
    if (!spots.has(key)) {
      spots.set(key, {layer, width: 0, into: [], out: [], ...fields});
      layers[layer].push(spots.get(key));
      pending.push(spots.get(key));
    }
    return spots.get(key);
  }

  function link(from, edge, style, tag) {
    const row = (edge >> 1) - 1, variable = row < 0 ? 0 : graph.rows[3 * row];
    const next = from.layer + 1;
    const to = next < (layerOf.get(variable) ?? layers.length - 1)
      ? spotFor(`${edge} ${style} ${next}`, next, {edge, style})
      : spotFor(edge, next, {edge, row, variable, width: widthOf(variable)});
    from.out.push({from, to, style, tag});
    to.into.push(from);
  }

  const start = spotFor("start", 0, {edge: graph.root, style: "root", tag: graph.tags.at(-1)});
  while (pending.length) {
    const spot = pending.pop();
    if (spot.style) link(spot, spot.edge, spot.style, spot.tag);
    else if (spot.variable)
      ["low", "high"].forEach((style, side) =>
        link(spot, graph.rows[3 * spot.row + 1 + side], style, graph.tags[2 * spot.row + side]));
  }
  untangle(layers);
  return {layers, start};
}

const above = spot => spot.into;
const below = spot => spot.out.map(link => link.to);
const around = spot => [...above(spot), ...below(spot)];

function centre(spot, neighbours) {
  const others = neighbours(spot);
  return others.length ? others.reduce((sum, other) => sum + other.x, 0) / others.length : spot.x;
}

// Sorts each layer by the centres of its neighbours, down and up in turn, then straightens edges.
function untangle(layers) {
  for (const layer of layers) spread(layer, () => 0);
  for (let sweep = 0; sweep < 2 * SWEEPS; sweep++) {
    const down = sweep % 2 === 0, sorting = sweep < SWEEPS;
    for (const layer of down ? layers : [...layers].reverse()) {
      for (const spot of layer) spot.wish = centre(spot, !sorting ? around : down ? above : below);
      if (sorting) layer.sort((a, b) => a.wish - b.wish);
      spread(layer, spot => spot.wish);
    }
    if (sweep === SWEEPS - 1)
      for (let pass = 0; pass < SWEEPS; pass++) for (const layer of layers) uncross(layer, pass % 2);
  }
  layers[0][0].x = layers[1][0].x;
  // A wide diagram gets taller too, or its edges would lie flat.
  const width = Math.max(...layers.map(layer => layer.at(-1).x - layer[0].x));
  const gap = Math.max(LAYER_GAP, 0.6 * width / layers.length);
  layers.forEach((layer, i) => layer.forEach(spot => spot.y = i ? LAYER_GAP + (i - 1) * gap : 18));
}

// Swaps neighbours whose edges then cross less. With `ties` also as much, which leaves a dead end.
function uncross(layer, ties) {
  for (let i = 1; i < layer.length; i++) {
    const left = layer[i - 1], right = layer[i];
    let gain = 0, crossings = 0;
    for (const side of [above, below])
      for (const a of side(left))
        for (const b of side(right)) {
          gain += Math.sign(a.x - b.x);
          crossings += a.x > b.x;
        }
    if (gain > 0 || ties && gain === 0 && crossings) {
      [layer[i - 1], layer[i], left.x, right.x] = [right, left, right.x, left.x];
    }
  }
}

// Puts spots as near to their wishes as their order and widths allow, by pooling those that collide.
function spread(layer, wishOf) {
  const pools = [];
  let offset = 0;
  layer.forEach((spot, i) => {
    const left = layer[i - 1];
    if (left) offset += (left.width + spot.width) / 2 + (left.width || spot.width ? NODE_GAP : BEND_GAP);
    spot.x = offset;
    const pool = {first: i, count: 1, sum: wishOf(spot) - offset};
    while (pools.length && pools.at(-1).sum / pools.at(-1).count > pool.sum / pool.count) {
      const {first, count, sum} = pools.pop();
      Object.assign(pool, {first, count: pool.count + count, sum: pool.sum + sum});
    }
    pools.push(pool);
  });
  for (const {first, count, sum} of pools)
    for (let i = first; i < first + count; i++) layer[i].x += sum / count;
}
