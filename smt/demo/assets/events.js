// The theme, the buttons and the keys.

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
const around = window.frameElement?.ownerDocument.documentElement; // the page that embeds this one

function applyTheme() {
  const chosen = around ? around.dataset.theme : sessionStorage.getItem("theme");
  root.dataset.theme = chosen ?? (darkSystem.matches ? "dark" : "light");
}
applyTheme();
darkSystem.addEventListener("change", applyTheme);
if (around) new MutationObserver(applyTheme).observe(around, { attributeFilter: ["data-theme"] });

function switchTheme() {
  sessionStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
}

function download(figure) {
  const drawing = figure.querySelector("svg").cloneNode(true);
  for (const unseen of all('[display="none"], [role=grid]', drawing)) unseen.remove();
  const svg = new XMLSerializer().serializeToString(drawing);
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
  follow(setter);
}

const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }; // a remote sends the last two

function onKey(event) {
  const { target, key } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (target.matches("input[name], select")) {
    if (key === "Enter" || key === "Escape") target.blur(); // hands the keys back to the steps
    if (!key.startsWith("Page")) return;
  }
  if (target.role === "gridcell" && onGridKey(event)) return event.preventDefault();
  if (target.matches(".picture:focus-visible") && key in ARROWS) return; // they scroll it
  if (target.matches("svg [data-set]") && (key === "Enter" || key === " ")) follow(target);
  else if (frames().length < 2) return;
  else if (key in KEYS) stepBy(KEYS[key]);
  else if (key === " " && !target.matches("button, summary")) playOrPause();
  else return;
  event.preventDefault();
}

addEventListener("DOMContentLoaded", () => {
  showStepOfUrl();
  if (step) bringIntoView();
  const fit = () => (frameElement.style.height = `${Math.ceil(document.body.offsetHeight) + 1}px`);
  if (around) new ResizeObserver(fit).observe(document.body);
  addEventListener("resize", () => show(step));
});
addEventListener("popstate", () => location.reload());
addEventListener("focusin", ({ target }) => (held = target.matches("input[name], select") ? target : null));
addEventListener("input", onInput);
addEventListener("compositionend", onInput);
addEventListener("click", onClick);
addEventListener("keydown", onKey);
addEventListener("pointerdown", onPointerDown);
addEventListener("pointermove", onPointerMove);
addEventListener("pointerup", onPointerUp);
addEventListener("pointercancel", onPointerUp);
