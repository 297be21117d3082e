// Steps through ready-drawn frames, and asks the server for a new page when the state changes.
// It computes nothing about translation.
"use strict";

const SECONDS_A_STEP = 1.1;
const root = document.documentElement;
const find = (selector) => document.querySelector(selector);
const frames = () => [...document.querySelectorAll(".frame")];
const isLive = () => document.body.classList.contains("live");
const query = new URLSearchParams(location.search);
let step = 0;
let player = null;

// Theme

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
function applyTheme() {
  root.dataset.theme = sessionStorage.getItem("theme") ?? (darkSystem.matches ? "dark" : "light");
}
applyTheme();
darkSystem.addEventListener("change", applyTheme);

function switchTheme() {
  sessionStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
}

// Steps

function show(wanted) {
  const all = frames();
  if (!all.length) return;
  step = Math.max(0, Math.min(all.length - 1, wanted));
  all.forEach((frame, number) => (frame.hidden = number !== step));
  find("#step").value = step;
  find("#count").value = all[step].dataset.label;
}

function showStepOfUrl() {
  const named = parseInt(query.get("step"));
  show(Number.isNaN(named) ? Number(find("#stage").dataset.first) : named - 1);
}

function goTo(wanted) {
  if (frames().length < 2) return;
  show(wanted);
  query.set("step", step + 1);
  if (!window.frameElement) history.replaceState(null, "", `?${query}`);
}

function pause() {
  clearInterval(player);
  player = null;
  find("#play").ariaPressed = "false";
}

function playOrPause() {
  if (player) return pause();
  const atEnd = () => step >= frames().length - 1;
  const advance = () => {
    goTo(atEnd() ? 0 : step + 1);
    if (atEnd()) pause();
  };
  player = setInterval(advance, 1000 * SECONDS_A_STEP);
  find("#play").ariaPressed = "true";
  advance();
}

function stepBy(distance) {
  pause();
  goTo(step + distance);
}

// State

const valueOf = (name) => query.get(name) ?? JSON.parse(document.body.dataset.state)[name] ?? "";

function toggled(name, item) {
  const items = new Set(valueOf(name).split(" ").filter(Boolean));
  if (!items.delete(item)) items.add(item);
  return [...items].join(" ");
}

let stale = false;

// One request at a time: whatever changes meanwhile goes into the next.
async function change(values, keepStep = false) {
  pause();
  if (!keepStep) query.delete("step");
  for (const [name, value] of Object.entries(values)) query.set(name, value);
  stale = true;
  if (root.ariaBusy) return;
  root.ariaBusy = "true";
  while (stale) {
    stale = false;
    await refresh().catch((error) => complain(error.message));
  }
  root.ariaBusy = null;
}

async function refresh() {
  const address = `?${query}`;
  if (address.length > 30000) throw Error("That is far too long. Try one sentence.");
  const response = await fetch(address).catch(() => null);
  if (!response) throw Error("The server does not answer. Is smt demo still running?");
  if (!response.ok) throw Error(`The server answered ${response.status}. See its terminal.`);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  history.replaceState(null, "", address);
  document.title = fresh.title;
  document.body.dataset.state = fresh.body.dataset.state;
  for (const part of ["main", "footer"]) replace(find(part), fresh.querySelector(part));
  showStepOfUrl();
}

function complain(text) {
  const message = { className: "message", role: "alert", textContent: text };
  find("#stage").replaceChildren(Object.assign(document.createElement("p"), message));
}

let held = null; // the control in the user's hand, which must outlive the page around it

function replace(old, fresh) {
  if (old === held) return;
  if (!old.contains(held) || old.children.length !== fresh.children.length) {
    return old.replaceWith(fresh);
  }
  Object.assign(old.dataset, fresh.dataset);
  const olds = [...old.children];
  [...fresh.children].forEach((child, number) => replace(olds[number], child));
}

function onInput({ target, isComposing }) {
  if (target.id === "step") return stepBy(target.valueAsNumber - step);
  if (isComposing) return; // an input method is still choosing characters
  held = target;
  const cleared = (target.dataset.clears ?? "").split(" ").filter(Boolean).map((name) => [name, ""]);
  const value = target.type === "checkbox" ? toggled(target.name, target.value) : target.value;
  change({ ...Object.fromEntries(cleared), [target.name]: value }, target.type !== "text");
}

// The alignment grid: a click toggles a link, and a drag draws a box.

let drag = null;

function cellAt({ clientX, clientY }) {
  const { area, columns, rows } = drag;
  const index = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const column = index((clientX - area.left) / area.width, columns);
  return [column, index((clientY - area.top) / area.height, rows)];
}

function onPointerDown(event) {
  const grid = event.target.closest(".clickable [data-columns]");
  if (!grid || !isLive() || event.button) return;
  drag = { area: grid.firstElementChild.getBoundingClientRect(), ...grid.dataset };
  drag.start = cellAt(event);
  drag.origin = event;
  held = null;
  document.body.setPointerCapture(event.pointerId); // the grid itself is about to be replaced
}

function onPointerMove(event) {
  if (!drag) return;
  const distance = Math.hypot(event.x - drag.origin.x, event.y - drag.origin.y);
  if (!drag.box && distance < 8) return;
  const box = [drag.start, cellAt(event)].map((cell) => cell.join("-")).join(" ");
  if (box !== drag.box) change({ box: (drag.box = box) });
}

function onPointerUp() {
  if (drag && !drag.box) change({ links: toggled("links", drag.start.join("-")) });
  drag = null;
}

// Everything else

function download(figure) {
  const svg = new XMLSerializer().serializeToString(figure.querySelector("svg"));
  const title = figure.querySelector("figcaption span").textContent;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = `${title.toLowerCase().match(/[\p{L}\p{N}]+/gu).slice(0, 6).join("-")}.svg`;
  link.click();
  URL.revokeObjectURL(link.href);
}

const BUTTONS = {
  "#theme": switchTheme,
  "#back": () => stepBy(-1),
  "#forward": () => stepBy(1),
  "#play": playOrPause,
  ".download": (button) => download(button.closest("figure")),
};

function onClick(event) {
  for (const [selector, act] of Object.entries(BUTTONS)) {
    if (!event.target.matches(selector)) continue;
    if (event.detail) event.target.blur(); // or space would press it again
    return act(event.target);
  }
  const setter = event.target.closest("[data-set]");
  if (!setter || !isLive() || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  held = null;
  history.pushState(null, "", location.href);
  change(Object.fromEntries(new URLSearchParams(setter.dataset.set)));
}

const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }; // a remote sends the last two

function onKey(event) {
  const { target, key } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (target.matches("input[name], select")) {
    if (key === "Enter" || key === "Escape") target.blur(); // hands the keys back to the steps
    if (!key.startsWith("Page")) return;
  }
  if (frames().length < 2) return;
  if (key in KEYS) stepBy(KEYS[key]);
  else if (key === " " && !target.matches("button")) playOrPause();
  else return;
  event.preventDefault();
}

addEventListener("DOMContentLoaded", showStepOfUrl);
addEventListener("DOMContentLoaded", () => {
  const fit = () => (frameElement.style.height = `${Math.ceil(document.body.offsetHeight) + 1}px`);
  if (window.frameElement) new ResizeObserver(fit).observe(document.body);
});
addEventListener("popstate", () => location.reload());
addEventListener("focusin", ({ target }) => (held = target.name ? target : null));
addEventListener("input", onInput);
addEventListener("compositionend", onInput);
addEventListener("click", onClick);
addEventListener("keydown", onKey);
addEventListener("pointerdown", onPointerDown);
addEventListener("pointermove", onPointerMove);
addEventListener("pointerup", onPointerUp);
addEventListener("pointercancel", () => (drag = null));
