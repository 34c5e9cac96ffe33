document.querySelectorAll(".sw-player:not([data-ready])").forEach((root) => {
  root.dataset.ready = "true";
  root.textContent = "";
  const { labels, rows, columns, steps, colours, drawing } = JSON.parse(root.dataset.trace);
  const [BLUE, AMBER, RED, PALE_BLUE, PALE_YELLOW] = colours;
  root.style.accentColor = BLUE;
  const COLUMN = 18, ROW = 12;
  const rowOf = new Map(rows.map((cell, index) => [cell, index]));
  const lowFirst = (column) => [...column].sort((a, b) => rowOf.get(b) - rowOf.get(a));
  const sum = (a, b) => new Set([...a, ...b].filter((cell) => a.has(cell) !== b.has(cell)));

  // Labels only ever go through textContent, so they stay text.
  function make(parent, tag, attributes = {}, text = "") {
    const node = tag === "svg" || parent instanceof SVGElement
      ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const name in attributes) node.setAttribute(name, attributes[name]);
    node.textContent = text;
    return parent.appendChild(node);
  }

  function replay(count) {
    const state = new Map(columns.map(([j, entries]) =>
      [j, { entries: new Set(entries), chain: new Set([j]) }]));
    for (const [operation, source, target, , kept] of steps.slice(0, count)) {
      const from = state.get(source), to = state.get(target);
      if (operation === "swap") state.set(source, to).set(target, from);
      else if (operation === "add") state.set(target,
        { entries: sum(from.entries, to.entries), chain: sum(from.chain, to.chain) });
      else state.set(target, { entries: new Set(kept), chain: kept ? to.chain : new Set() });
    }
    return state;
  }

  function frame(svg, x, y, width, height) {
    svg.replaceChildren();
    svg.setAttribute("viewBox", [x, y, width, height].join(" "));
    svg.style.setProperty("--width", width + "px");
  }

  function drawMatrix(state, source, target) {
    const named = Math.max(rows.length, columns.length) <= 45;
    const short = (cell) => labels[cell].replace(/^(.{11}).{2,}$/su, "$1…");
    const margin = (cells) => named ? 8 + 7 * Math.max(0, ...cells.map((c) => short(c).length)) : 1;
    const left = margin(rows), top = margin(columns.map(([j]) => j));
    const width = COLUMN * columns.length, height = ROW * rows.length;
    frame(matrixView, -left, -top, left + width + 1, top + height + 1);
    columns.forEach(([j], index) => {
      const x = COLUMN * index;
      const fill = j === target ? PALE_YELLOW : j === source ? PALE_BLUE : "none";
      make(matrixView, "rect", { x, width: COLUMN, height, fill, stroke: "#ddd" });
      if (named) make(matrixView, "text",
        { transform: `translate(${x + 13} -4) rotate(-90)` }, short(j));
      lowFirst(state.get(j).entries).forEach((cell, rank) => make(matrixView, "rect", {
        x: x + 4, y: ROW * rowOf.get(cell) + 1, width: 10, height: 10,
        rx: rank ? 0 : 5, fill: rank ? BLUE : RED, "data-entry": [cell, j] }));
    });
    if (named) rows.forEach((cell, index) => make(matrixView, "text",
      { x: -4, y: ROW * index + 10, "text-anchor": "end" }, short(cell)));
  }

  function drawComplex({ entries, chain }, source, target) {
    const { points, simplices } = drawing, all = Object.values(points);
    const [xs, ys] = [0, 1].map((axis) => all.map((point) => point[axis]));
    const x = Math.min(...xs) - 20, y = Math.min(...ys) - 20;
    frame(complexView, x, y, Math.max(...xs) + 20 - x, Math.max(...ys) + 22 - y);
    const low = lowFirst(entries)[0];
    const colour = (cell) => cell === low ? RED : entries.has(cell) ? BLUE
      : chain.has(cell) ? AMBER : null;
    for (const size of [3, 2, 1]) simplices.forEach((simplex, cell) => {
      if (simplex.length !== size) return;
      const corners = simplex.map((vertex) => points[vertex]), lit = colour(cell);
      if (size === 3) make(complexView, "polygon",
        { points: corners.join(" "), fill: lit ?? "#888", opacity: lit ? 0.45 : 0.08 });
      if (size === 2) make(complexView, "polyline", { points: corners.join(" "),
        stroke: lit ?? "#aaa", "stroke-width": lit ? 3.5 : 1,
        "stroke-dasharray": cell === low ? "7 3" : "none" });
      if (size === 1) {
        const [cx, cy] = corners[0];
        make(complexView, "circle", { cx, cy, r: lit ? 5 : 2, fill: lit ?? "#444" });
      }
    });
    const cells = [...simplices.keys()], few = all.length <= 24;
    const vertices = few ? cells.filter((cell) => simplices[cell].length === 1) : [];
    const active = [target, source].filter((cell) => cell in simplices);
    nameCells(new Set([...vertices, ...active, ...(few ? lowFirst(entries) : [])]), active);
  }

  // Each name takes the spot on its simplex that is clearest of the names before it.
  function nameCells(cells, active) {
    const taken = [];
    const room = ([x, y]) =>
      Math.min(1, ...taken.map(([u, v]) => Math.max(Math.abs(x - u) / 26, Math.abs(y - v) / 14)));
    for (const cell of cells) {
      const corners = drawing.simplices[cell].map((vertex) => drawing.points[vertex]);
      const centre = [0, 1].map((axis) =>
        corners.reduce((total, corner) => total + corner[axis], 0) / corners.length);
      const spots = corners.length === 1 ? [[centre[0], centre[1] + (centre[1] >= 0 ? 12 : -11)]]
        : [0, 0.25, 0.5].flatMap((pull) => corners.map((corner) =>
          centre.map((middle, axis) => middle + pull * (corner[axis] - middle))));
      const [x, y] = spots.reduce((best, spot) => room(spot) > room(best) ? spot : best);
      taken.push([x, y]);
      const kind = active.includes(cell) ? "sw-active" : corners.length === 1 ? "sw-vertex" : "";
      make(complexView, "text", { x, y: y + 4, "text-anchor": "middle", class: kind }, labels[cell]);
    }
  }

  function show(count) {
    slider.value = count;
    const state = replay(count), [operation, source, target, cost] = steps[count - 1] ?? [];
    const current = state.get(target) ?? { entries: new Set(), chain: new Set() };
    const total = steps.slice(0, count).reduce((spent, step) => spent + step[3], 0);
    const action = { add: `Add ${labels[source]} to`, swap: `Swap ${labels[source]} with`,
      clear: "Clear", drop: "Compress" }[operation];
    const outcome = lowFirst(current.entries).map((cell) => labels[cell]).join(", ");
    counter.textContent = `Step ${count} of ${steps.length}; field additions so far: ${total}`;
    status.textContent = !count ? "The matrix before any step."
      : `${action} ${labels[target]}, at cost ${cost}. It is now ${outcome ? `(${outcome})` : 0}.`;
    // Not `disabled`, which would take the keyboard's focus away.
    back.ariaDisabled = count === 0;
    next.ariaDisabled = count === steps.length;
    drawMatrix(state, source, target);
    if (drawing) drawComplex(current, source, target);
  }

  let timer = null;
  function pause() { clearInterval(timer); timer = null; play.textContent = "Play"; }
  const move = (by) => show(Math.max(0, Math.min(steps.length, Number(slider.value) + by)));
  const atEnd = () => Number(slider.value) === steps.length;
  const controls = make(root, "div", { class: "sw-controls" });
  const [back, play, next] = ["Back", "Play", "Next"].map((text) =>
    make(controls, "button", { type: "button" }, text));
  const slider = make(controls, "input", { type: "range", max: steps.length, "aria-label": "Step" });
  const counter = make(root, "div", { class: "sw-count" });
  const status = make(root, "div", { class: "sw-status", "aria-live": "polite" });
  const views = make(root, "div", { class: "sw-views" });
  const matrixView = make(views, "svg", { role: "img", "aria-label": "The matrix at this step" });
  const complexView = drawing && make(views, "svg",
    { class: "sw-drawing", role: "img", "aria-label": "The changed column, on the complex" });
  make(root, "div", { class: "sw-key" }, "Red discs are lows. The yellow column is this step's "
    + "target, and the pale blue one its source." + (drawing ? " The drawing names both in bold, "
    + "and shows the target's chain in amber, its entries in blue and its low in dashed red. "
    + "Sums are modulo 2: what is added twice drops out." : ""));
  back.onclick = () => { pause(); move(-1); };
  next.onclick = () => { pause(); move(1); };
  slider.oninput = () => { pause(); move(0); };
  play.disabled = !steps.length;
  play.onclick = () => {
    if (timer) return pause();
    if (atEnd()) show(0);
    play.textContent = "Pause";
    timer = setInterval(() => { move(1); if (atEnd() || !root.isConnected) pause(); }, 700);
  };
  show(0);
});
