// The theme and the contents. A chapter can be read without any of this.
const root = document.documentElement;
const dark = matchMedia("(prefers-color-scheme: dark)");

function remembered(theme) {
  try {
    if (theme) localStorage.setItem("theme", theme);
    return localStorage.getItem("theme");
  } catch {
    return theme; // some browsers give a page on disk no storage
  }
}

function paint(theme) {
  root.dataset.theme = theme || (dark.matches ? "dark" : "light");
}

paint(remembered());
dark.addEventListener("change", () => paint(remembered()));
addEventListener("DOMContentLoaded", () => {
  document.getElementById("theme").addEventListener("click", () => {
    paint(remembered(root.dataset.theme === "dark" ? "light" : "dark"));
  });
  const wide = matchMedia("(min-width: 68rem)");
  const contents = document.querySelector("#contents details");
  const fold = () => contents?.toggleAttribute("open", wide.matches);
  wide.addEventListener("change", fold);
  fold();
});
