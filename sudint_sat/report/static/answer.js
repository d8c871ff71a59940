// The panel's answer for one value: the sentences of `sudint query`, and the picture with its key.

const TITLE = document.title;

// With no question, or no valid t, it says what is wrong. A value with no source is unknown.
function showAnswer(question = {}, t, source, { why, squares }) {
  const { label, top, compared, sets = {}, note, drawing } = question;
  const verdict = source?.verdict ?? "unknown";
  if (t === undefined) {
    write("verdict", label ? `On ${label}, t runs from 0 to ${top}` : `This page has no certificate for ${location.hash}`);
    write("method");
    write("command");
  } else {
    write("verdict", question.headlines[verdict].replace("{t}", t));
    write("method", source?.line ?? question.reasons[t] ?? question.reason);
    write("command", question.command?.replace("{t}", t));
  }
  write("compared", compared);
  write("sets", Object.entries(sets).map((entry) => entry.join(" ")).join("; "));
  write("why", why && `why: ${why}`);
  write("note", note && `The certificate's note, which is not checked: ${note}`);
  byId("latin-only").hidden = !question.latinOnly?.includes(t);
  byId("undrawn").hidden = verdict !== "feasible" || Boolean(squares);
  byId("picture").replaceChildren();
  if (drawing) drawAnswer(byId("picture"), drawing, squares);
  const marks = byId("picture").firstChild ? [...drawing.marks] : [];
  if (squares && t < top) marks.push("differ");
  const isShown = (mark) => marks.includes(mark) && (squares || mark !== "outside");
  all("[data-mark]").forEach((item) => (item.hidden = !isShown(item.dataset.mark)));
  document.title = `${byId("verdict").textContent} · ${TITLE}`;
}
