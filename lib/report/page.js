// Filters the tables of claims. Without scripts the page shows every claim.
(() => {
  const filters = document.getElementById("filters");
  const search = document.getElementById("search");
  const buttons = [...filters.querySelectorAll("button")];
  // NFKC makes σ₁ and σ1 the same.
  const plain = (text) => text.normalize("NFKC").toLowerCase().replaceAll("−", "-");
  const rows = [...document.querySelectorAll("tr[data-verdict]")].map((row) => ({
    row,
    text: plain([row.parentNode.dataset.program, ...[...row.cells].map((c) => c.textContent)].join(" ")),
  }));
  let verdict = "";

  function apply() {
    const words = plain(search.value).split(/\s+/);
    let shown = 0;
    for (const { row, text } of rows) {
      const wanted = verdict === "" || row.dataset.verdict === verdict;
      row.hidden = !(wanted && words.every((word) => text.includes(word)));
      shown += row.hidden ? 0 : 1;
    }
    for (const group of document.querySelectorAll("table.claims tbody, section.paper")) {
      group.hidden = !group.querySelector("tr[data-verdict]:not([hidden])");
    }
    for (const button of buttons) {
      button.setAttribute("aria-pressed", button.dataset.verdict === verdict);
    }
    document.getElementById("shown").textContent =
      shown === rows.length ? "" : `Showing ${shown} of ${rows.length} claims.`;
  }

  for (const button of buttons) {
    button.addEventListener("click", () => {
      verdict = verdict === button.dataset.verdict ? "" : button.dataset.verdict;
      apply();
    });
  }
  search.addEventListener("input", apply);

  // A link to a claim that is filtered out clears the filters.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (link && document.getElementById(link.hash.slice(1))?.closest("[hidden]")) {
      verdict = search.value = "";
      apply();
    }
  });
  filters.hidden = false;
})();
