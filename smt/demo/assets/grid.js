// The alignment grid. A click or Space toggles a link; a drag or Shift with the arrows draws a box.

const NO_LINKS = "none"; // an empty list would ask the server to align the pair
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const within = (index, count) => Math.max(0, Math.min(count - 1, index));
let drag = null;
let cursor = [0, 0]; // the cell that Tab reaches
let anchor = null; // the corner from which the keys draw a box

function toggleLink(cell) {
  const links = query.get("links") || JSON.parse(document.body.dataset.state).links;
  change({ links: toggled(links.replace(NO_LINKS, ""), cell.join("-")) || NO_LINKS });
}

const drawBox = (...corners) => change({ box: corners.map((cell) => cell.join("-")).join(" ") });

function cellAt({ clientX, clientY }) {
  const { area, columns, rows } = drag;
  const index = (share, count) => within(Math.floor(share * count), count);
  return [index((clientX - area.left) / area.width, columns), index((clientY - area.top) / area.height, rows)];
}

function onPointerDown(event) {
  pressed = event.target.matches("input[type=range]");
  const grid = event.target.closest(".clickable [data-columns]");
  if (!grid || event.button) return;
  drag = { area: grid.firstElementChild.getBoundingClientRect(), ...grid.dataset };
  drag.start = cellAt(event);
  drag.origin = event;
  held = null;
  document.body.setPointerCapture(event.pointerId); // the grid itself is about to be replaced
}

function onPointerMove(event) {
  if (!drag) return;
  const distance = Math.hypot(event.x - drag.origin.x, event.y - drag.origin.y);
  if (!drag.end && distance < 8) return;
  if (`${cellAt(event)}` !== `${drag.end}`) drawBox(drag.start, (drag.end = cellAt(event)));
}

function onPointerUp({ type }) {
  if (drag && !drag.end && type === "pointerup") toggleLink(drag.start);
  drag = null;
  letGo();
}

function shape(tag, attributes, children = []) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// Let Tab reach whatever can be clicked, and lay unseen cells over a grid, each with its name.
function openToKeyboard(figure) {
  for (const setter of isLive() ? all("[data-set]", figure) : []) {
    Object.assign(setter, { tabIndex: 0, role: "button" }).dataset.key = setter.textContent;
  }
  if (!figure.dataset.cells || figure.querySelector("[role=grid]")) return;
  const { columns, rows, values } = JSON.parse(figure.dataset.cells);
  const grid = figure.querySelector("[data-columns]");
  const { x, y, width } = grid.firstElementChild.getBBox();
  const side = width / columns.length;
  cursor = [within(cursor[0], columns.length), within(cursor[1], rows.length)];
  const cell = (j, i) => shape("rect", {
    x: x + j * side, y: y + i * side, width: side, height: side, fill: "none",
    role: "gridcell", tabindex: `${[j, i]}` === `${cursor}` ? 0 : -1, "data-key": `${j}-${i}`,
    "aria-label": `${columns[j]}, ${rows[i]}: ${values[`${j}-${i}`] ?? "no link"}`,
  });
  const lines = rows.map((_, i) => shape("g", { role: "row" }, columns.map((_, j) => cell(j, i))));
  grid.ownerSVGElement.append(shape("g", { role: "grid", "aria-label": "Links" }, lines));
}

// Return whether the key meant something in the grid.
function onGridKey({ target, key, shiftKey }) {
  const figure = target.closest("figure");
  const editable = figure.classList.contains("clickable");
  const here = target.dataset.key.split("-").map(Number);
  if (key in ARROWS) {
    const there = here.map((index, axis) => index + ARROWS[key][axis]);
    const next = figure.querySelector(`[data-key="${there.join("-")}"]`);
    if (!next) return true;
    [cursor, target.tabIndex, next.tabIndex] = [there, -1, 0];
    next.focus();
    anchor = shiftKey && editable ? (anchor ?? here) : null;
    if (anchor) drawBox(anchor, there);
  } else if (key === "Escape") target.blur();
  else if (editable && (key === " " || key === "Enter")) toggleLink(here);
  else return false;
  return true;
}
