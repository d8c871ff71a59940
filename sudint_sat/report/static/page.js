// The page as a whole: every choice goes into the address, and the answer follows the address.

write("verdict", "Opening… If this stays, the browser is too old: the page needs one from 2023 on.");
const questions = await unpacked(stored.questions);
const byKey = new Map(questions.map((question) => [keyOf(fieldsOf(question.link)), question]));
const listedBy = (element) => element.dataset.questions.split(" ").map((number) => questions[number]);
// A section opens on a board with at least so many cells, as the smallest ones show little.
const LEAST_CELLS_OF_AN_EXAMPLE = 25;
// The list of boards has a layout only while it is chosen.
const layoutOption = new Option();
// The question that is shown, if any, and t as it was typed.
let chosen = {};

function exampleIn(element) {
  const own = listedBy(element.querySelector("[data-questions]"));
  return own.find(({ top }) => top >= LEAST_CELLS_OF_AN_EXAMPLE) ?? own[0];
}

// The value of the closest squares that are not equal, or else the highest that is decided.
function firstValue({ sources, top }) {
  const feasible = sources.filter(({ verdict }) => verdict === "feasible").flatMap(({ values }) => values);
  const close = feasible.filter(([first]) => first < top).map(([, last]) => Math.min(last, top - 1));
  const values = close.length ? close : sources.flatMap(({ values }) => values.map(([, last]) => last));
  return values.reduce((a, b) => Math.max(a, b));
}

function choose(question, t, isStep = false) {
  show(question, String(t));
  remember(question, t, isStep);
  byId("panel").classList.remove("folded");
}

function chooseAndReveal(question, t, isStep) {
  choose(question, t, isStep);
  reveal();
}

// Scroll to the chosen row or layout, unless it is in view. On a phone, the answer may cover it.
function reveal() {
  const panel = byId("panel").getBoundingClientRect();
  const place = (element) => element.getBoundingClientRect();
  const fromMiddle = (element) => Math.abs(place(element).top - innerHeight / 2);
  const shown = all(".chosen").filter(({ offsetParent }) => offsetParent);
  const [nearest] = shown.sort((a, b) => fromMiddle(a) - fromMiddle(b));
  if (!nearest) return;
  const { top, bottom, right } = place(nearest);
  const isInView = bottom > 0 && top < innerHeight && (right < panel.left || bottom < panel.top);
  if (!isInView) nearest.scrollIntoView({ block: "center" });
}

function followAddress() {
  const link = currentLink(), fields = fieldsOf(link), question = byKey.get(keyOf(fields));
  const section = all("section").find(({ id }) => id === link);
  if (question) {
    chooseAndReveal(question, fields.t ?? firstValue(question), true);
  } else if (section || !link) {
    const example = section ? exampleIn(section) : (byKey.get(keyOf({ board: "3x3" })) ?? exampleIn(document));
    show(example, String(firstValue(example)));
    byId("panel").classList.add("folded");
    section?.scrollIntoView();
  } else {
    show(undefined, fields.t ?? "");
    byId("panel").classList.remove("folded");
  }
}

async function show(question, typed) {
  const choice = (chosen = { question, typed });
  const t = /^\d+$/.test(typed) && Number(typed) <= question?.top ? Number(typed) : undefined;
  showChoice(question, typed, t);
  const source = t === undefined ? undefined : sourceOf(question, t);
  byId("answer").setAttribute("aria-busy", true);
  const evidence = source ? await evidenceFor(source, t) : {};
  if (chosen !== choice) return; // a later choice has overtaken this one
  showAnswer(question, t, source, evidence);
  offerInstead(question, t, source);
  byId("answer").setAttribute("aria-busy", false);
}

// Where there is no verdict, link to one: at a t that the board has, or in another row.
function offerInstead(question, t, source) {
  const offer = (text, ...choice) => Object.assign(byId("instead"), { text, href: addressOf(...choice) });
  byId("instead").replaceChildren();
  if (!question || source) return;
  if (t === undefined) return offer(`Try t = ${firstValue(question)}.`, question, firstValue(question));
  const own = { ...fieldsOf(question.link), note: "" };
  const other = questions.find((each) => settles(each, own, t));
  if (other) offer(`The row ${other.label} shows that it is ${sourceOf(other, t).verdict}.`, other, t);
}

// Whether another row's verdict holds for the question with these fields: a note changes nothing, and
// a witness with a given grid is also one without it.
function settles(other, own, t) {
  const fields = { ...fieldsOf(other.link), note: "" };
  if (fields.board !== own.board) return false;
  const verdict = sourceOf(other, t)?.verdict;
  if (verdict === "feasible" && !own.grid) delete fields.grid;
  return verdict && keyOf(fields) === keyOf(own);
}

// Bring the form and the strips into line with the choice.
function showChoice(question, typed, t) {
  if (byId("t").value !== typed) byId("t").value = typed;
  byId("t").max = question?.top ?? "";
  layoutOption.remove();
  byId("board").value = question?.link;
  if (question && byId("board").selectedIndex < 0) {
    Object.assign(layoutOption, { text: question.label, value: question.link });
    byId("board").prepend(layoutOption);
    layoutOption.selected = true;
  }
  all(".marker").forEach((marker) => marker.remove());
  for (const element of all("[data-link]")) {
    element.classList.toggle("chosen", element.dataset.link === question?.link);
  }
  byId("spectrum").replaceChildren();
  if (question) addStrip(byId("spectrum"), question, 0, (value) => choose(question, value));
  if (t !== undefined) all(".chosen, #spectrum").forEach((element) => markValue(element, t));
}

function step(change) {
  const { question, typed } = chosen, t = (parseInt(typed) || 0) + change;
  if (question) choose(question, Math.max(0, Math.min(question.top, t)), true);
}

for (const rows of all(".rows")) {
  addRows(rows, listedBy(rows), chooseAndReveal);
  const label = rows.closest("section").querySelector("h2").textContent;
  add(byId("board"), "optgroup", { label }).append(...listedBy(rows).map((each) => new Option(each.label, each.link)));
}
all(".gallery figure").forEach((card) => fillCard(card, listedBy(card)));
all(".up").forEach((button) => (button.onclick = () => scrollTo(0, 0)));
byId("rings").hidden = !questions.some(({ latinOnly }) => latinOnly.length);
byId("by-method").onchange = ({ target }) => document.body.classList.toggle("by-method", target.checked);
byId("choice").onsubmit = (event) => event.preventDefault();
byId("t").oninput = ({ target }) => chosen.question && choose(chosen.question, target.value, true);
byId("board").onchange = ({ target }) => chooseAndReveal(byKey.get(keyOf(fieldsOf(target.value))), chosen.typed);
byId("lower").onclick = () => step(-1);
byId("higher").onclick = () => step(+1);
document.querySelector("main").onkeydown = ({ key, altKey, metaKey, target }) => {
  const change = { ArrowLeft: -1, ArrowRight: +1 }[key];
  if (change && !altKey && !metaKey && target.closest(".chosen")) step(change);
};
byId("fold").onclick = () => byId("panel").classList.toggle("folded");
window.onhashchange = followAddress;
followAddress();
