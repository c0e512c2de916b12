// What every page shares: the choice of rulebook, and opening folded parts for print.
"use strict";

const site = {
  parameter: (name) => new URLSearchParams(location.search).get(name),

  // Keeps a choice in the address, so that a copied link shows the same thing.
  remember(name, value) {
    const address = new URL(location.href);
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
    try {
      history.replaceState(null, "", address);
    } catch {
      // Some browsers forbid this in a folder, or when it is done quickly. The page works without it.
    }
  },
};

(() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const chooser = document.getElementById("rulebook");
  const stray = document.getElementById("other-rulebook");
  const asked = site.parameter("rulebook");
  for (const link of all('a[href*="clauses/"], a[href*="scenarios/"], a[href*="guarantees"]')) {
    if (!link.search) link.dataset.followsRulebook = "";
  }

  function show(rulebook) {
    for (const part of all("[data-in]")) part.hidden = !part.dataset.in.split(" ").includes(rulebook);
    for (const link of all("[data-follows-rulebook]")) link.search = new URLSearchParams({ rulebook });
  }

  for (const part of all("[data-needs-script]")) part.hidden = false;
  if (stray) stray.hidden = !asked || stray.dataset.holdsIn.split(" ").includes(asked);
  if (chooser) {
    if ([...chooser.options].some((option) => option.value === asked)) chooser.value = asked;
    if (asked || stray) show(chooser.value);
    chooser.addEventListener("change", () => {
      show(chooser.value);
      site.remember("rulebook", chooser.value);
      if (stray) stray.hidden = true;
    });
  } else if (stray) {
    show(stray.dataset.holdsIn.trim());
  }

  let folded = [];
  addEventListener("beforeprint", () => {
    folded = all("details:not([open])");
    for (const part of folded) part.open = true;
  });
  addEventListener("afterprint", () => {
    for (const part of folded) part.open = false;
  });
})();
