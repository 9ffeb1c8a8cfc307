// Every answer is already in the page's tables. This only finds the right row and shows it.
"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const pickers = all("[data-condition]");
const codes = all("article").map((article) => {
  const spellings = [article.dataset.code, ...JSON.parse(article.dataset.aliases)].map(fold);
  const words = all("h3, .description", article).map((part) => fold(part.textContent));
  return { article, spellings, text: [...spellings, ...words].join(" ") };
});

function line(className, text) {
  return Object.assign(document.createElement("p"), { className, textContent: text });
}

function levelsIn(table, situation) {
  const holds = (body) =>
    Object.entries(JSON.parse(body.dataset.when)).every(([name, values]) =>
      values.includes(situation.get(name)));
  return all("[data-level]", all("tbody", table).find(holds));
}

function answer(article, situation, alarm, box) {
  const levels = levelsIn(article, situation);
  const row = levels[Math.min(alarm, levels.length) - 1];
  const lines = [line("send", row.querySelector("b").textContent)];
  lines.push(line("", row.querySelector("span").textContent));
  if (alarm > levels.length) {
    const more = row.querySelector("i")?.textContent ?? `This code has no alarm ${alarm}.`;
    lines.push(line("caution", `Shown at alarm ${levels.length}. ${more}`));
  }
  const isFor = (table) => JSON.parse(table.dataset.codes).includes(article.dataset.code);
  const card = box && all(".card", box).find(isFor);
  for (const level of card ? levelsIn(card, situation).slice(0, alarm) : []) {
    const units = all(".unit", level).map((unit) => unit.textContent).join(", ");
    lines.push(line("units", `Alarm ${level.dataset.level}: ${units || "no units"}`));
    if (level.dataset.unfilled) lines.push(line("unfilled", `Unfilled: ${level.dataset.unfilled}`));
  }
  return lines;
}

function showAnswers() {
  const box = byId(byId("box")?.value);
  const fixed = new Map(Object.entries(box ? JSON.parse(box.dataset.when) : {}));
  for (const picker of pickers) {
    const values = fixed.get(picker.dataset.condition);
    if (values) picker.value = values[0];
    else if (picker.disabled) picker.selectedIndex = 0;
    picker.disabled = Boolean(values);
    picker.classList.toggle("changed", picker.selectedIndex > 0);
  }
  const situation = new Map(pickers.map((picker) => [picker.dataset.condition, picker.value]));
  const alarm = Number(byId("alarm")?.value ?? 1);
  for (const { article } of codes) {
    article.querySelector(".answer").replaceChildren(...answer(article, situation, alarm, box));
  }
}

function search() {
  const query = fold(byId("search").value.trim());
  const found = codes.filter(({ text }) => query.split(/\s+/).every((word) => text.includes(word)));
  found.sort((a, b) => b.spellings.includes(query) - a.spellings.includes(query));
  for (const { article } of codes) article.hidden = true;
  for (const { article } of found) article.hidden = false;
  byId("list").append(...found.map(({ article }) => article));
  byId("count").textContent = `${found.length} of ${codes.length} codes`;
}

byId("search").addEventListener("input", search);
byId("controls").addEventListener("submit", (event) => event.preventDefault());
for (const select of all("select")) select.addEventListener("change", showAnswers);
// A link must reach a code that the search has hidden.
byId("list").addEventListener("click", (event) => {
  if (!event.target.closest("a")) return;
  byId("search").value = "";
  search();
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === byId("search")) return;
  event.preventDefault();
  byId("search").focus();
  byId("search").select();
});
// A browser restores the controls after a reload without firing change.
window.addEventListener("pageshow", showAnswers);

for (const details of all("details")) {
  details.open = false;
  details.hidden = all("[data-level]", details).length === 1;
}
for (const part of all("#controls, .answer")) part.hidden = false;
showAnswers();
search();
