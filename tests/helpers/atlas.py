"""Reading the page of `sudint report`: its data without a browser, and its answers in one."""

import json
import re
import zlib
from base64 import b64decode

READ_ANSWERS = """async (addresses) => {
  const answers = [], text = (id) => document.getElementById(id).textContent;
  const isBusy = () => document.getElementById("answer").getAttribute("aria-busy") === "true";
  const pause = () => new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resume;
    port2.postMessage(null);
  });
  const settled = async () => { while (isBusy()) await pause(); };
  await settled();
  for (const address of addresses) {
    history.replaceState(null, "", address);
    dispatchEvent(new HashChangeEvent("hashchange"));
    await settled();
    const places = (figure, selector) => [...figure.querySelectorAll(selector)].map(
      (each) => [Number(each.getAttribute("y")), Number(each.getAttribute("x")), each.textContent]);
    answers.push({
      lines: ["verdict", "method", "why"].map(text).filter(Boolean),
      command: text("command"),
      key: [...document.querySelectorAll("#key li:not([hidden])")].map((each) => each.dataset.mark),
      figures: [...document.querySelectorAll("#picture figure")].map((figure) => ({
        caption: figure.querySelector("figcaption").textContent,
        symbols: places(figure, "text"),
        marks: places(figure, ".differ rect"),
      })),
    });
  }
  return JSON.stringify(answers);
}"""
"""A function for the browser, which follows each address and reads what the page then shows."""
CELL = 28


def questions_in(path):
    data = re.search('type="application/json">(.*?)</script>', path.read_text("utf-8"))[1]
    return json.loads(zlib.decompress(b64decode(json.loads(data)["questions"])))


def drawn_squares(answer):
    """Each square as rows of (symbol, is marked), read off the places where they are drawn."""
    squares = {}
    for figure in answer["figures"]:
        marked = {(y // CELL, x // CELL) for y, x, _ in figure["marks"]}
        rows = {}
        for y, x, word in sorted(figure["symbols"]):
            rows.setdefault(y, []).append((word, (y // CELL, x // CELL) in marked))
        squares.setdefault(figure["caption"].split(",")[0], []).extend(rows.values())
    return list(squares.values())


def as_drawn(squares):
    """The same for squares that are given as rows. A smaller first square lies in the corner."""
    rows, columns = len(squares[0]), len(squares[0][0])

    def differ(r, c):
        return r < rows and c < columns and len({square[r][c] for square in squares}) > 1

    return [
        [[(str(s), differ(r, c)) for c, s in enumerate(row)] for r, row in enumerate(square)]
        for square in squares
    ]
