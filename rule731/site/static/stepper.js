// Turns a scenario's list of moments into one picture that the reader steps through.
"use strict";

(() => {
  const [stage, position, previous, next, mirror] = ["stage", "position", "previous", "next", "mirror"].map(
    (id) => document.getElementById(id),
  );
  const sides = [...document.querySelectorAll(".side")];
  let current = 0;

  function show(wanted) {
    const side = sides[mirror?.checked ? 1 : 0];
    const moments = [...side.querySelectorAll(".moment")];
    current = Math.max(0, Math.min(wanted, moments.length - 1));
    for (const one of sides) one.hidden = one !== side;
    moments.forEach((moment, index) => {
      if (index === current) moment.setAttribute("aria-current", "step");
      else moment.removeAttribute("aria-current");
    });
    stage.replaceChildren(...[...moments[current].children].map((part) => part.cloneNode(true)));
    position.textContent = `Step ${current + 1} of ${moments.length}`;
    // Not `disabled`, which would throw a keyboard user's focus away at either end.
    previous.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === moments.length - 1);
  }

  function go(wanted) {
    show(wanted);
    site.remember("step", current && current + 1);
    const top = stage.getBoundingClientRect().top;
    if (top < 0 || top > innerHeight / 2) stage.scrollIntoView({ block: "nearest" });
  }

  previous.addEventListener("click", () => go(current - 1));
  next.addEventListener("click", () => go(current + 1));
  for (const side of sides) {
    side.querySelectorAll(".moment").forEach((moment, index) => moment.addEventListener("click", () => go(index)));
  }
  document.addEventListener("keydown", (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!move || modified || event.target.matches("select, input[type=search]")) return;
    event.preventDefault();
    go(current + move);
  });
  if (mirror) {
    mirror.checked = site.parameter("side") === "mirrored";
    mirror.addEventListener("change", () => {
      show(current);
      site.remember("side", mirror.checked && "mirrored");
    });
  }

  document.querySelector(".stepper").classList.add("live");
  show((parseInt(site.parameter("step"), 10) || 1) - 1);
})();
