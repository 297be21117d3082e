// Asks the server for a new page when the state changes, and puts it in place of the old one.

const valueOf = (name) => query.get(name) ?? JSON.parse(document.body.dataset.state)[name] ?? "";

function toggled(list, item) {
  const items = new Set(list.split(" ").filter(Boolean));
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
  if (`${query}`.length > 30000) throw Error("That is far too long. Try one sentence.");
  const response = await fetch(`?${query}`).catch(() => null);
  if (!response) throw Error("The server does not answer. Is smt demo still running?");
  if (!response.ok) throw Error(`The server answered ${response.status}. See its terminal.`);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  // After typing, a step keeps its meaning only if there are as many as before.
  if (held?.type === "text" && all(".frame", fresh).length !== frames().length) query.delete("step");
  history.replaceState(null, "", `?${query}`);
  document.title = fresh.title;
  document.body.dataset.state = fresh.body.dataset.state;
  const [place, focused] = [held?.getBoundingClientRect(), document.activeElement.dataset.key];
  replace(find("main"), fresh.querySelector("main"));
  find("footer").replaceWith(fresh.querySelector("footer"));
  showStepOfUrl();
  announce();
  if (focused) all(".frame:not([hidden]) [data-key]").find((each) => each.dataset.key === focused)?.focus();
  if (held?.isConnected) keepInPlace(place);
}

function complain(text) {
  const message = { className: "message", role: "alert", textContent: text };
  find("#stage").replaceChildren(Object.assign(document.createElement("p"), message));
}

let held = null; // the control in the user's hand, which must outlive the page around it
let pressed = false; // and whether a pointer is down on it

// Replace everything but the held control and the elements that it is in.
function replace(main, fresh) {
  const same = (other) => other.name === held.name && (other.type !== "checkbox" || other.value === held.value);
  let twin = main.contains(held) && all("input, select", fresh).find(same);
  if (!twin) return main.replaceWith(fresh);
  for (let kept = held; kept !== main; kept = kept.parentNode, twin = twin.parentNode) {
    const siblings = [...twin.parentNode.childNodes];
    const at = siblings.indexOf(twin);
    for (const old of [...kept.parentNode.childNodes]) if (old !== kept) old.remove();
    kept.before(...siblings.slice(0, at));
    kept.after(...siblings.slice(at + 1));
    Object.assign(kept.dataset, twin.dataset);
  }
}

// Whatever grew or shrank around a slider, it stays under the pointer until that lets go.
function keepInPlace({ x, y }) {
  find("main").style.translate = "";
  scrollBy(0, held.getBoundingClientRect().y - y);
  const now = held.getBoundingClientRect();
  if (pressed) find("main").style.translate = `${x - now.x}px ${y - now.y}px`;
}

function letGo() {
  pressed = false;
  find("main").style.translate = "";
}

function onInput({ target, isComposing }) {
  if (target.id === "step") return stepBy(target.valueAsNumber - step);
  if (isComposing) return; // an input method is still choosing characters
  held = target;
  const cleared = (target.dataset.clears ?? "").split(" ").filter(Boolean).map((name) => [name, ""]);
  const value = target.type === "checkbox" ? toggled(valueOf(target.name), target.value) : target.value;
  change({ ...Object.fromEntries(cleared), [target.name]: value }, true);
}

function follow(setter) {
  held = null;
  history.pushState(null, "", location.href);
  change(Object.fromEntries(new URLSearchParams(setter.dataset.set)));
}
