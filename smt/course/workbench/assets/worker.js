// One run of the student's code, off the page's thread. The first message says what to load, and
// the second what to do.
const MOST_LINES = 2000;
const next = () => new Promise((resolve) => (onmessage = (event) => resolve(event.data)));

async function load({ pyodide, numpy, sheet }) {
  const address = (name) => new URL(name, location).href;
  const kit = fetch(`kit${sheet}.zip`, { cache: "no-cache" }).then((reply) => reply.arrayBuffer());
  const { loadPyodide } = await import(address(`${pyodide}pyodide.mjs`));
  const python = await loadPyodide({
    packages: [numpy.endsWith(".whl") ? address(numpy) : numpy],
    env: { PYTHONHASHSEED: "0", PYTHONBREAKPOINT: "0" },
  });
  python.unpackArchive(await kit, "zip", { extractDir: "/kit" });
  python.runPython("import sys; sys.path.append('/kit')");
  python.setStdin({ error: true });
  let printed = 0; // an endless loop that prints would flood the page
  const batched = (line) => {
    if (++printed <= MOST_LINES) postMessage({ line: printed < MOST_LINES ? line : "… and more." });
  };
  python.setStdout({ batched });
  python.setStderr({ batched });
  return python.pyimport("smt.course.student.browser").press;
}

const settings = await next();
const ordered = next();
let press;
try {
  press = await load(settings);
  postMessage({ ready: true });
  const { button, task, source, lost } = await ordered;
  press(button, Number(settings.sheet), task, source, (step, seconds) => {
    postMessage({ step, seconds });
    return lost.get(step);
  });
  postMessage({ done: true });
} catch (error) {
  postMessage({ failure: String(error), loaded: Boolean(press) });
}
