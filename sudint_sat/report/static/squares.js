// Squares, written into the empty boards that `drawing/svg/arrays.py` has drawn.

// As in that module, in the units of its pictures.
const CELL = 28, BASELINE = 19, MARK_INSET = 3;

// One layer as SVG. Its words are numbers, = or !, and never a user's text.
function layerPicture({ n, layers }, layer = 0, words = [], differs = () => false, inset = 0) {
  const marks = [], symbols = [], side = CELL - 2 * inset;
  words.forEach((word, cell) => {
    const row = Math.floor(cell / n), column = cell % n, x = column * CELL, y = row * CELL;
    const isMarked = differs(row, column);
    if (isMarked) {
      marks.push(`<rect x="${x + inset}" y="${y + inset}" width="${side}" height="${side}"/>`);
    }
    const weight = isMarked ? 700 : 400;
    symbols.push(`<text x="${x + CELL / 2}" y="${y + BASELINE}" font-weight="${weight}">${word}</text>`);
  });
  const { under, over } = layers[layer], frame = n * CELL + 2;
  return `<svg viewBox="-1 -1 ${frame} ${frame}" font-size="15">${under}
    <g class="differ">${marks.join("")}</g>${over}${symbols.join("")}</svg>`;
}

// Draw some arrays of symbols, each with a caption. If they are compared, mark where they differ.
function drawArrays(parent, { boards, marks }, arrays, captions, areCompared) {
  const boardOf = (q) => boards[Math.min(q, boards.length - 1)];
  const { n: small, layers } = boards[0], isCube = layers.length > 1;
  const inset = marks.includes("cages") ? MARK_INSET : 0;
  const spelt = (symbol) => (typeof symbol === "number" ? symbol + 1 : (symbol ?? ""));
  parent.style.setProperty("--largest", boardOf(arrays.length - 1).n);
  layers.forEach((_, layer) => {
    const cells = arrays.map((array, q) => array.slice(layer * boardOf(q).n ** 2, (layer + 1) * boardOf(q).n ** 2));
    const differs = (row, column) =>
      areCompared && row < small && column < small &&
      new Set(cells.map((own, q) => own[row * boardOf(q).n + column])).size > 1;
    const line = isCube ? add(parent, "div", { className: "layer" }) : parent;
    cells.forEach((own, q) => {
      const figure = add(line, "figure");
      figure.style.setProperty("--n", boardOf(q).n);
      add(figure, "figcaption", { textContent: captions[q] + (isCube ? `, layer ${layer + 1}` : "") });
      figure.insertAdjacentHTML("beforeend", layerPicture(boardOf(q), layer, own.map(spelt), differs, inset));
    });
  });
}

// Draw a witness. Without one, draw what the board's name does not tell: a grid, a puzzle, cages.
function drawAnswer(parent, drawing, squares) {
  const { boards, marks, grid, given } = drawing;
  if (squares) {
    const noun = boards[0].layers.length > 1 ? "cube" : "square";
    const captions = squares.map((_, q) => (grid && q === 0 ? "the given grid" : `${noun} ${q + 1}`));
    return drawArrays(parent, drawing, squares, captions, true);
  }
  if (grid) drawArrays(parent, drawing, [grid], ["the given grid"], false);
  if (given.length) drawArrays(parent, drawing, [given], ["the given cells"], false);
  if (!parent.firstChild && marks.includes("cages")) drawArrays(parent, drawing, [[]], ["the board"], false);
}
