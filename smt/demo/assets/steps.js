// Steps through ready-drawn frames. No script of the classroom computes anything about translation.
"use strict";

const SECONDS_A_STEP = 1.6;
const NARROW_REMS = 36; // a figure with less room shows its narrow drawing
const LEAST_SCALE = 0.62;
const root = document.documentElement;
const find = (selector) => document.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const frames = () => all(".frame");
const isLive = () => document.body.classList.contains("live");
const query = new URLSearchParams(location.search);
let step = 0;
let player = null;

function show(wanted) {
  const every = frames();
  if (!every.length) return;
  step = Math.max(0, Math.min(every.length - 1, wanted));
  const frame = every[step];
  for (const other of every) other.toggleAttribute("hidden", other !== frame);
  for (const slot of all(".slot", frame)) {
    if (!slot.firstElementChild) slot.append(document.getElementById(slot.dataset.figure));
  }
  all("figure", frame).forEach(showFigure);
  for (const numbers of all(".numbers")) numbers.toggleAttribute("hidden", numbers.dataset.step !== `${step}`);
  for (const line of all(".method li")) {
    line.ariaCurrent = line.querySelector(".numbers:not([hidden])") ? "step" : null;
  }
  find("#step").value = step;
  find("#step").ariaValueText = find("#count").textContent = frame.dataset.label;
}

function showFigure(figure) {
  const picture = figure.querySelector(".picture");
  const spare = figure.querySelector("template")?.content;
  const rem = parseFloat(getComputedStyle(root).fontSize);
  if (spare && picture.offsetWidth < NARROW_REMS * rem !== figure.classList.contains("narrow")) {
    const shown = picture.querySelector("svg");
    shown.replaceWith(spare.firstElementChild);
    spare.append(shown);
    figure.classList.toggle("narrow");
  }
  const width = picture.querySelector("svg").getAttribute("width");
  picture.style.setProperty("--width", width);
  // What must scroll anyway may as well be easy to read.
  picture.style.setProperty("--least", (LEAST_SCALE * width * rem) / 16 > picture.offsetWidth ? 0.85 : LEAST_SCALE);
  for (const layer of all("[data-steps]", picture)) {
    const spans = layer.dataset.steps.split(" ").map((span) => span.split("-").map(Number));
    const due = spans.some(([first, last]) => first <= step && step <= last);
    if (due) layer.removeAttribute("display");
    else if (!layer.hasAttribute("display")) layer.setAttribute("display", "none");
  }
  openToKeyboard(figure);
  const scrolls = picture.scrollWidth > picture.clientWidth || picture.scrollHeight > picture.clientHeight;
  if (scrolls) picture.tabIndex = 0;
  else picture.removeAttribute("tabindex");
  const spot = spotIn(picture)?.getBoundingClientRect();
  if (spot) {
    const area = picture.getBoundingClientRect();
    const beyond = (at, start, size) => (Math.abs(at - start - size / 2) > size / 4 ? at - start - size / 2 : 0);
    picture.scrollBy(beyond(spot.x, area.x, area.width), beyond(spot.y, area.y, area.height));
  }
}

const spotIn = (element) => all("[data-present]", element).find((spot) => !spot.closest('[display="none"]'));

function announce() {
  const parts = all(".frame:not([hidden]) :is(.headline, .caption), .numbers:not([hidden]) p");
  const place = frames().length > 1 ? [find("footer label").textContent.trim()] : [];
  const sentences = [...place, ...parts.map((part) => part.textContent)];
  find("#announcer").textContent = sentences.map((text) => text.replace(/\.?$/, ".")).join(" ");
}

const showStepOfUrl = () => show((parseInt(query.get("step")) || 1) - 1);

function bringIntoView() {
  if (window.frameElement) return; // or the page around would scroll the buttons away
  const frame = frames()[step];
  (frame.querySelector(".present figure") ?? spotIn(frame))?.scrollIntoView({ block: "nearest" });
}

function goTo(wanted) {
  if (frames().length < 2) return;
  show(wanted);
  announce();
  bringIntoView();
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
