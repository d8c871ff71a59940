// Finding, making and filling the elements of the page.

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];

// Whatever may be a user's text goes in as text, and never as HTML.
function write(id, text = "") {
  byId(id).textContent = text;
}

function made(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

function add(parent, tag, properties) {
  return parent.appendChild(made(tag, properties));
}
