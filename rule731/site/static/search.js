// Searches RULE731_INDEX by citation or by word. Results are built as text, never as markup.
"use strict";

(() => {
  const [query, found, results, citations] = ["query", "found", "results", "citations"].map((id) =>
    document.getElementById(id),
  );
  const fold = (text) => text.normalize("NFKC").toLowerCase().replace(/[\u2010-\u2015\u2212]/g, "-");
  const words = (text) => fold(text).match(/[\p{L}\p{N}]+(?:\.\d+)?/gu) ?? [];
  const spaced = (text) => ` ${words(text).join(" ")}`;
  const entries = RULE731_INDEX.map((entry) => ({
    ...entry,
    heading: spaced(entry.title),
    body: spaced(`${entry.title} ${entry.text} ${entry.more} ${entry.kind.split(" in ")[0]}`),
  }));

  // "Rule 7.31 (d)(3)" and "(d)(3)" both mean 7.31(d)(3). Each rank is lower for a better match.
  function citationRank(text) {
    const typed = fold(text).replace(/\s+/g, "").replace(/^(nyse)?(national)?(rule|§)/, "");
    const wanted = typed.startsWith("(") ? `7.31${typed}` : typed;
    if (!/^(\d+\.\d|\w+\()/.test(wanted)) return () => null;
    return ({ citation }) => (fold(citation) === wanted ? 0 : fold(citation).startsWith(wanted) ? 1 : null);
  }

  function wordRank(text) {
    const wanted = words(text).map((word) => ` ${word}`);
    return ({ heading, body, address }) => {
      if (text.includes("-") && address === `guarantees/${text}.html`) return -1; // An id, as a report gives it.
      if (!wanted.length || !wanted.every((word) => body.includes(word))) return null;
      if (heading.startsWith(wanted.join(""))) return 0;
      return wanted.every((word) => heading.includes(word)) ? 1 : 2;
    };
  }

  function matches(rank) {
    const ranked = entries.map((entry) => [rank(entry), entry]).filter(([place]) => place !== null);
    return ranked.sort(([one], [other]) => one - other).map(([, entry]) => entry);
  }

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  function search() {
    const text = query.value.trim();
    const cited = matches(citationRank(text));
    const hits = cited.length ? cited : matches(wordRank(text));
    results.replaceChildren(
      ...hits.map(({ address, citation, title, kind, text }) =>
        element(
          "li",
          {},
          element("a", { href: address }, `${citation} ${title}`.trim()),
          element("p", { className: "quiet" }, kind),
          element("p", {}, text),
        ),
      ),
    );
    const tally = hits.length === 1 ? "1 result" : `${hits.length} results`;
    found.textContent = !text ? "" : hits.length ? tally : "Nothing matches. Try fewer words or a shorter citation.";
    citations.hidden = hits.length > 0;
  }

  query.value = site.parameter("q") ?? "";
  query.addEventListener("input", () => {
    search();
    site.remember("q", query.value);
  });
  query.focus();
  search();
})();
