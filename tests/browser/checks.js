// Acts on the report as a reader would, and judges by what is laid out on the screen.
window.addEventListener("load", () => {
  const frame = document.querySelector("iframe");
  const page = frame.contentDocument;
  const all = (selector) => [...page.querySelectorAll(selector)];
  const isVisible = (element) => element.getClientRects().length > 0;
  const rows = all("tr[data-verdict]");
  const shown = () => rows.filter(isVisible);
  const verdictOf = (row) => row.querySelector(".badge").textContent;
  const idOf = (row) => row.querySelector("code").textContent;
  const press = (verdict) => page.querySelector(`button[data-verdict="${verdict}"]`).click();
  const type = (text) => {
    page.getElementById("search").value = text;
    page.getElementById("search").dispatchEvent(new Event("input"));
  };
  const fitsWidth = () => page.documentElement.scrollWidth <= page.documentElement.clientWidth;

  const checks = {
    "every claim shows at first": () => rows.length > 0 && shown().length === rows.length,
    "each verdict's button leaves exactly its claims": () =>
      [...new Set(rows.map(verdictOf))].every((verdict) => {
        press(verdict);
        const wanted = rows.filter((row) => verdictOf(row) === verdict);
        return shown().length === wanted.length && wanted.every(isVisible);
      }),
    "a second press lifts the filter": () => {
      press("erratum");
      press("erratum");
      return shown().length === rows.length;
    },
    "text finds a claim in any case, and hides others": () => {
      const target = rows.find((row) => idOf(row).length > 4);
      type(idOf(target).toUpperCase());
      return isVisible(target) && shown().length < rows.length;
    },
    "verdict and text work together": () => {
      const program = rows.find((row) => verdictOf(row) === "erratum").parentNode.dataset.program;
      type(program);
      const byText = shown();
      press("erratum");
      const wanted = byText.filter((row) => verdictOf(row) === "erratum");
      return wanted.length > 0 && shown().length === wanted.length && wanted.every(isVisible);
    },
    "no match hides the tables and says so": () => {
      type("<no such [claim>");
      return !all("table.claims").some(isVisible) &&
        page.getElementById("shown").textContent.includes(`0 of ${rows.length}`);
    },
    "a link to a hidden claim reveals it": () => {
      type("<no such [claim>");
      const link = page.querySelector("a[href^='#claim--']");
      link.click();
      return isVisible(page.getElementById(link.hash.slice(1)));
    },
    "every link within the page has a target": () =>
      all("a[href^='#']").every((link) => page.getElementById(link.hash.slice(1))),
    "every figure is drawn": () => all("img").every((image) => image.naturalWidth > 0),
    "every paper's headline is on a laptop's first screen": () =>
      all(".headline").every((line) =>
        line.getBoundingClientRect().bottom + frame.contentWindow.scrollY <= 768),
    "nothing overflows a laptop's width": fitsWidth,
    "nothing overflows a phone's width": () => {
      frame.width = 360;
      frame.getBoundingClientRect(); // lays the page out again
      return page.documentElement.clientWidth <= 360 && fitsWidth();
    },
  };

  const lines = Object.entries(checks).map(([name, check]) => {
    try {
      type("");
      press("");
      return `${check() ? "ok" : "FAILED"} ${name}`;
    } catch (error) {
      return `FAILED ${name}: ${error}`;
    }
  });
  if (lines.every((line) => line.startsWith("ok"))) {
    lines.push("All passed.");
  }
  document.getElementById("log").textContent = `\n${lines.join("\n")}\n`;
});
