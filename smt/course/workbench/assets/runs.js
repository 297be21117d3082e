// Each run gets a new Python, so that nothing is left over from the last. It is started ahead of
// time. A step that takes too long ends it, and the run is repeated with that step given up.
const PATIENCE = 3; // times the limit on the command line: Python is slower in a browser
const MOST_LOST = 10;

class Runs {
  constructor(settings, tell) {
    Object.assign(this, { settings, tell });
    this.renew();
  }

  renew() {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.order = this.step = null;
    this.state = "loading";
    this.worker = new Worker("worker.js", { type: "module" });
    this.worker.onmessage = (event) => event.target === this.worker && this.hear(event.data);
    this.worker.onerror = () => this.hear({ failure: "The worker did not start." });
    this.worker.postMessage(this.settings);
  }

  start(order, lost = new Map()) {
    if (this.state === "broken") this.renew();
    this.order = { ...order, lost };
    this.tell.begun(this.state === "ready");
    if (this.state === "ready") this.worker.postMessage(this.order);
  }

  hear({ ready, line, step, seconds, done, failure, loaded }) {
    if (ready) {
      this.state = "ready";
      if (this.order) this.start(this.order, this.order.lost);
    } else if (line !== undefined) {
      this.tell.line(line);
    } else if (step !== undefined) {
      clearTimeout(this.timer);
      this.step = step;
      if (step) this.timer = setTimeout(() => this.giveUp("time"), PATIENCE * 1000 * seconds);
    } else if (done) {
      this.stop("Done.");
    } else if (this.step) {
      this.giveUp("crash");
    } else {
      if (loaded) this.renew();
      else Object.assign(this, { state: "broken", order: null });
      this.tell.failed(failure, loaded);
    }
  }

  giveUp(kind) {
    const { order, step } = this;
    if (order.lost.size >= MOST_LOST) return this.stop("Stopped: too many cases did not end.");
    this.renew();
    this.start(order, order.lost.set(step, kind));
  }

  stop(status) {
    this.renew();
    this.tell.ended(status);
  }
}
