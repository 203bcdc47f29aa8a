// The preview: follows the server's status, and replaces only the blocks that a save has changed.

const panel = document.getElementById("live-preview");
const markupOf = new WeakMap(); // each block as it was served, before any script changed it
let shownEdition = panel.dataset.edition;
let lastStatus = null;
let pdf = { state: "none", problems: [] };

const sectionsOf = (body) => [...body.children].filter((node) => node.id !== panel.id);
const blocksOf = (body) => sectionsOf(body).flatMap((section) => [...section.children]);
const nameOf = (section) => `${section.className} ${section.querySelector("[id]")?.id}`;

function noteMarkup(body) {
  for (const block of blocksOf(body)) markupOf.set(block, block.outerHTML);
}

// Gives `parent` the children `fresh`, but leaves in place those of its own that have their key.
function reconcile(parent, old, fresh, keyOf, kept = () => {}) {
  const spare = Map.groupBy(old, keyOf);
  const wanted = fresh.map((node) => {
    const same = spare.get(keyOf(node))?.shift();
    if (same) kept(same, node);
    return same ?? node;
  });
  for (const nodes of spare.values()) nodes.forEach((node) => node.remove());
  let next = parent.firstElementChild;
  for (const node of wanted) {
    if (node === next) next = next.nextElementSibling;
    else parent.insertBefore(node, next);
  }
}

// What is on the screen stays where it is; failing that, what was just above it.
function keepingPlace(change) {
  const places = blocksOf(document.body).map((node) => [node, node.getBoundingClientRect()]);
  const visible = places.filter(([, box]) => box.bottom > 0 && box.top < innerHeight);
  const above = places.filter(([, box]) => box.bottom <= 0).reverse();
  change();
  for (const [node, box] of scrollY ? [...visible, ...above] : []) {
    const now = node.isConnected ? node : node.id && document.getElementById(node.id);
    if (now) return scrollBy(0, now.getBoundingClientRect().top - box.top);
  }
}

async function showNewPage() {
  const page = new DOMParser().parseFromString(await (await fetch("/")).text(), "text/html");
  const wasBlank = !sectionsOf(document.body).length;
  noteMarkup(page.body);
  keepDrawnFigures(page);
  keepingPlace(() => {
    document.title = page.title;
    document.documentElement.lang = page.documentElement.lang;
    write(document.querySelector("style"), page.querySelector("style").textContent);
    reconcile(document.body, sectionsOf(document.body), sectionsOf(page.body), nameOf, (old, fresh) =>
      reconcile(old, [...old.children], [...fresh.children], (block) => markupOf.get(block)),
    );
  });
  if (wasBlank) document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
  shownEdition = panel.dataset.edition = page.getElementById(panel.id).dataset.edition;
  if (pdf.state !== "making") pdf = { state: "none", problems: [] };
  for (const replay of document.querySelectorAll("tunnel-replay")) replay.cursors?.show(replay.view.time);
  retryFigures();
}

async function makePdf() {
  if (pdf.state === "making") return;
  const edition = shownEdition;
  pdf = { state: "making", problems: [] };
  showStatus();
  const { problems } = await fetch("/pdf", { method: "POST" })
    .then((answer) => answer.json())
    .catch(() => ({ problems: [{ message: lastStatus.words.lost }] }));
  pdf = { state: problems.length || edition !== shownEdition ? "none" : "made", problems };
  showStatus();
}

const parts = {
  problems: element("div", { class: "problems", role: "alert" }),
  state: element("span", { class: "state", role: "status" }),
  shifts: element("div", { class: "shifts", "aria-live": "polite" }),
  summary: element("summary"),
  remarks: element("ul"),
  link: element("a", { href: "/report.pdf", target: "_blank" }),
  button: element("button", { type: "button", click: makePdf }),
};
parts.warnings = element("details", {}, parts.summary, parts.remarks);

function problemLine({ file, line, key, message }) {
  const place = [file && line ? `${file}:${line}` : file, key].filter(Boolean).join(": ");
  return element("p", {}, place && element("strong", {}, `${place}: `), message);
}

function shiftLines(shifts, words) {
  if (!shifts?.length) return shifts ? [words.still] : [];
  const change = (shift) =>
    element("span", {}, ` ${shift.label} ${shift.old} → `, element("strong", {}, shift.new));
  return [...Map.groupBy(shifts, (shift) => shift.subject)].map(([subject, own]) =>
    element("p", {}, element("b", {}, subject), ...own.map(change)),
  );
}

function showStatus() {
  const { words, problems, remarks, shifts, busy, lost } = lastStatus;
  const state = lost ? "lost" : busy ? "busy" : problems.length ? "outdated" : "current";
  const faults = problems.length ? problems : pdf.problems;
  const remark = problems.length ? sectionsOf(document.body).length && words.failed : words.unmade;
  panel.dataset.state = state;
  write(parts.state, words[state]);
  parts.problems.hidden = !faults.length;
  parts.problems.replaceChildren(...faults.map(problemLine), element("small", {}, remark));
  parts.shifts.replaceChildren(...shiftLines(state === "current" ? shifts : null, words));
  parts.warnings.hidden = !remarks.length;
  write(parts.summary, `${words.remarks} (${remarks.length})`);
  parts.remarks.replaceChildren(...remarks.map((text) => element("li", {}, text)));
  parts.link.hidden = pdf.state !== "made";
  write(parts.link, words.open);
  write(parts.button, pdf.state === "making" ? words.making : words.make);
  parts.button.setAttribute("aria-disabled", pdf.state === "making");
  panel.hidden = false;
}

async function follow() {
  for (;;) {
    // A browser has few connections to one server: a hidden tab must not hold one.
    while (document.hidden && lastStatus) {
      await new Promise((shown) => document.addEventListener("visibilitychange", shown, { once: true }));
    }
    try {
      const status = await (await fetch(`/status?seen=${lastStatus?.id ?? ""}`)).json();
      if (status.id === lastStatus?.id) continue;
      if (status.edition !== shownEdition && !status.busy) await showNewPage();
      lastStatus = status;
      showStatus();
    } catch (error) {
      console.warn(error);
      if (lastStatus) {
        lastStatus = { ...lastStatus, id: "", lost: true };
        showStatus();
      }
      await new Promise((again) => setTimeout(again, 1000));
    }
  }
}

noteMarkup(document.body);
panel.hidden = true;
panel.append(
  parts.problems,
  element("div", { class: "bar" }, parts.state, parts.shifts, parts.warnings, parts.link, parts.button),
);
follow();
