// Spectra as strips: all the values of a question, or its highest ones.

const PALETTES = {
  feasible: ["#2a9d8f", "#1d4e89", "#3a86ff", "#a7c957", "#7b6fd0", "#1b4332", "#00b4d8", "#b8b8ff", "#606c38"],
  infeasible: ["#c1121f", "#f4a261", "#6a040f", "#ff7096", "#fb5607", "#b5179e", "#9c6644"],
};
// More values than this are too narrow to have lines between them.
const MOST_RULED = 50;

// Add a strip from `low` to the top. A click calls `choose` with the value under it.
function addStrip(parent, question, low, choose, colourOf = () => "") {
  const { top, sources, feasible, latinOnly } = question, count = top + 1 - low;
  const strip = add(parent, "div", { className: count <= MOST_RULED ? "strip ruled" : "strip" });
  strip.style.setProperty("--count", count);
  Object.assign(strip.dataset, { low, count });
  const addRuns = (tag, className, runs) =>
    runs.filter(([, last]) => last >= low).map(([first, last]) => addAt(strip, tag, className, Math.max(first, low), last + 1));
  addRuns("b", "backing", feasible); // or a pale seam could show where two methods meet
  for (const source of sources) {
    for (const run of addRuns("i", source.verdict, source.values)) run.style.setProperty("--method", colourOf(source));
  }
  for (const t of latinOnly.filter((value) => value >= low)) addAt(strip, "b", "ring", t + 0.5);
  const valueUnder = ({ clientX }) => {
    const { left, width } = strip.getBoundingClientRect();
    return Math.max(low, Math.min(top, low + Math.floor((count * (clientX - left)) / width)));
  };
  strip.onclick = (event) => choose(valueUnder(event));
  strip.onpointermove = (event) => (strip.title = `t = ${valueUnder(event)}`);
}

// Add an element that starts at one value, and perhaps ends before another.
function addAt(strip, tag, className, start, stop) {
  const element = add(strip, tag, { className });
  const percent = (values) => `${(100 * values) / strip.dataset.count}%`;
  element.style.left = percent(start - strip.dataset.low);
  if (stop !== undefined) element.style.width = percent(stop - start);
  return element;
}

// Mark a value on those of the element's strips that have it.
function markValue(element, t) {
  for (const strip of element.querySelectorAll(".strip")) {
    if (t >= strip.dataset.low) addAt(strip, "b", "marker", t, t + 1);
  }
}

const firstColours = { feasible: new Map(), infeasible: new Map() };

// A method keeps its colour from section to section, unless another has taken it there.
function freeColour(verdict, method, taken) {
  const palette = PALETTES[verdict], first = firstColours[verdict];
  if (!first.has(method)) first.set(method, palette[first.size % palette.length]);
  return [first.get(method), ...palette].find((colour) => !taken.includes(colour)) ?? first.get(method);
}

// Fill a section with a row for each of its questions, and with the key to their methods.
function addRows(rows, questions, choose) {
  const magnified = Number(rows.dataset.magnified), key = add(rows, "ul", { className: "key methods" });
  rows.style.setProperty("--magnified", magnified);
  const colours = { feasible: new Map(), infeasible: new Map() };
  function colourOf({ verdict, method }) {
    const used = colours[verdict];
    if (!used.has(method)) {
      used.set(method, freeColour(verdict, method, [...used.values()]));
      const item = add(key, "li");
      item.style.order = Object.keys(PALETTES).indexOf(verdict);
      add(item, "i").style.setProperty("--method", used.get(method));
      item.append(`${verdict}: ${method}`);
    }
    return used.get(method);
  }
  const heading = add(rows, "div", { className: "row hint" });
  for (const textContent of ["board", "every t", `the highest ${magnified}`, "cells"]) {
    add(heading, "span", { textContent });
  }
  for (const question of questions) {
    const { label, link, top, compared } = question, row = add(rows, "div", { className: "row" });
    row.dataset.link = link;
    add(row, "a", { textContent: label, href: `#${link}`, title: compared });
    for (const low of [0, Math.max(0, top + 1 - magnified)]) {
      addStrip(row, question, low, (t) => choose(question, t), colourOf);
    }
    add(row, "span", { textContent: top });
  }
}
