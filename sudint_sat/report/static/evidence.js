// What `entries.py` and `page.py` have packed: the questions, and the evidence for each value.

const stored = JSON.parse(byId("data").textContent);

async function unpacked(text) {
  const characters = atob(text), bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

// The running sums of a list of differences.
function sums(differences) {
  let sum = 0;
  return differences.map((difference) => (sum += difference));
}

// The method and the certificate that decide a value, unless it is unknown.
function sourceOf({ sources }, t) {
  return sources.find(({ values }) => values.some(([first, last]) => first <= t && t <= last));
}

let latest = {};

// A value's explanation, and its squares if the page has them.
async function evidenceFor({ evidence: place }, t) {
  if (latest.place !== place) latest = { place, evidence: unpacked(stored.evidence[place]) };
  const { explanations, chains } = await latest.evidence;
  return { why: explanationOf(explanations, t), squares: witnessOf(chains, t) };
}

function explanationOf(explanations, t) {
  for (const { words, columns } of explanations) {
    const row = sums(columns[0]).indexOf(t);
    if (row < 0) continue;
    const numbers = columns.slice(1).map((column) => sums(column)[row]);
    return words.map((word, i) => word + (numbers[i] ?? "")).join("");
  }
}

// Of several witnesses this is the last, as for the commands.
function witnessOf(chains, t) {
  const valuesOf = (chain) => [chain.t, ...chain.steps.map(([value]) => value)];
  const chain = chains.findLast((each) => valuesOf(each).includes(t));
  if (!chain) return undefined;
  const squares = structuredClone(chain.squares);
  for (const [, gaps, ...changes] of chain.steps.slice(0, valuesOf(chain).lastIndexOf(t))) {
    const cells = sums(gaps);
    changes.forEach((symbols, q) => symbols?.forEach((symbol, i) => (squares[q][cells[i]] = symbol)));
  }
  return squares;
}
