// The choice as the address has it, as in #board=2x3&squares=3&t=20.

// The fields of a link, by name. A + is part of a board's name, and not a space.
function fieldsOf(link) {
  const fields = link.split("&").filter(Boolean).map((field) => {
    const [name, ...value] = field.split("=");
    return [name, new URLSearchParams(`v=${value.join("=").replaceAll("+", "%2B")}`).get("v")];
  });
  return Object.fromEntries(fields);
}

// One text for all the ways to write the fields of a question.
function keyOf({ squares = "2", t, ...others }) {
  return JSON.stringify([squares, Object.entries(others).sort()]);
}

function addressOf({ link }, t) {
  return `#${link}&t=${encodeURIComponent(t)}`;
}

// In milliseconds. Browsers refuse to change the address as often as a held key repeats.
const ADDRESS_DELAY = 150;
let pendingAddress;

// Put a choice into the address. A step, as in typing, replaces the choice before it in the history.
function remember(question, t, isStep) {
  clearTimeout(pendingAddress);
  const address = addressOf(question, t);
  if (isStep) pendingAddress = setTimeout(() => history.replaceState(null, "", address), ADDRESS_DELAY);
  else history.pushState(null, "", address);
}

// What the address says now, which overrides any step that was still to go into it.
function currentLink() {
  clearTimeout(pendingAddress);
  return location.hash.slice(1);
}
