// The page: the editor and its storage, the buttons, and the report.
const byId = (id) => document.getElementById(id);
const settings = { ...document.body.dataset };
const report = byId("report");
const stub = JSON.parse(byId("stub").textContent);
const place = `workbench ${location.pathname}`; // two courses on one server do not share it
const BUTTONS = ["check", "run", "try", "challenge"];

if (location.protocol === "file:" || !window.ace) {
  report.textContent = window.ace
    ? "The workbench cannot run from a file on disk.\nIn this site's folder, run " +
      "`python -m http.server`,\nand open the address that it prints."
    : "The editor did not load. Check your connection, then reload the page.";
  for (const button of document.querySelectorAll("main button")) button.disabled = true;
} else {
  connect(makeEditor());
}

function makeEditor() {
  const editor = ace.edit("editor", {
    mode: "ace/mode/python",
    showPrintMargin: false,
    enableKeyboardAccessibility: true,
    textInputAriaLabel: `sheet${settings.sheet}.py`,
  });
  const root = document.documentElement;
  const paint = () =>
    editor.setTheme(`ace/theme/cloud_editor${root.dataset.theme === "dark" ? "_dark" : ""}`);
  new MutationObserver(paint).observe(root, { attributeFilter: ["data-theme"] });
  paint();

  function stored(action) {
    try {
      return action(localStorage);
    } catch {
      byId("saved").textContent = "This browser keeps nothing. Download before you leave.";
    }
  }
  editor.session.setValue(stored((storage) => storage.getItem(place)) ?? stub);
  let following = false; // another tab has the same sheet open
  editor.on("change", () => {
    if (following) return;
    byId("saved").textContent = "Saved in this browser";
    stored((storage) => storage.setItem(place, editor.getValue()));
  });
  addEventListener("storage", ({ key, newValue }) => {
    following = true;
    if (key === place && newValue !== null) editor.setValue(newValue, -1);
    following = false;
  });
  return editor;
}

function connect(editor) {
  function busy(running, status) {
    for (const name of BUTTONS) byId(name).disabled = running;
    byId("stop").disabled = !running;
    byId("status").textContent = status;
  }
  const runs = new Runs(settings, {
    begun(ready) {
      report.replaceChildren();
      busy(true, ready ? "Running…" : "Loading Python…");
    },
    line: (line) => report.append(marked(line, editor)),
    ended: (status) => busy(false, status),
    failed(failure, loaded) {
      const cause = loaded ? "The run broke off." : "Python did not load. Check your connection.";
      report.append(`\n${cause}\n\n${failure}`);
      busy(false, cause);
    },
  });
  for (const button of BUTTONS) {
    byId(button).onclick = () =>
      runs.start({ button, task: byId("task").value, source: editor.getValue() });
  }
  byId("stop").onclick = () => runs.stop("Stopped.");
  const keys = { win: "Ctrl-Enter", mac: "Cmd-Enter" };
  editor.commands.addCommand({ name: "check", bindKey: keys, exec: () => byId("check").click() });

  byId("download").onclick = () => {
    const href = URL.createObjectURL(new Blob([editor.getValue()], { type: "text/x-python" }));
    const download = `sheet${settings.sheet}.py`;
    Object.assign(document.createElement("a"), { href, download }).click();
  };
  const replace = (text) =>
    (editor.getValue() === stub || confirm("Replace your code? Ctrl+Z brings it back.")) &&
    editor.setValue(text, -1);
  byId("reset").onclick = () => replace(stub);
  byId("open").onclick = () => byId("file").click();
  byId("file").onchange = async ({ target }) => {
    replace(await target.files[0].text());
    target.value = "";
  };
}

// A line of the report: a task's verdict in colour, and a line of the code as a link.
function marked(line, editor) {
  const element = document.createElement("span");
  element.className = line.match(/^(ok|FAILED) /)?.[1] ?? "";
  line.split(/(?<=\.py"?, |\bat )(line \d+)/).forEach((part, index) => {
    const link = Object.assign(document.createElement("a"), { href: "#editor", textContent: part });
    link.onclick = (event) => {
      event.preventDefault();
      editor.gotoLine(Number(part.slice("line ".length)));
      editor.focus();
    };
    element.append(index % 2 ? link : part);
  });
  element.append("\n");
  return element;
}
