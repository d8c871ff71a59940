// The cards that `galleries.py` has written: each shows one layout, and the others on request.

function thumbnail({ link, label, drawing }) {
  const element = made("a", { className: "thumbnail", href: `#${link}`, title: label });
  element.dataset.link = link;
  element.innerHTML = layerPicture(drawing.boards[0]);
  return element;
}

function fillCard(card, layouts) {
  card.prepend(thumbnail(layouts[0]));
  const button = card.querySelector("button");
  if (!button) return;
  const alike = made("div", { className: "alike", hidden: true });
  card.after(alike);
  button.onclick = () => {
    if (!alike.firstChild) alike.append(...layouts.map(thumbnail));
    alike.hidden = !alike.hidden;
    button.setAttribute("aria-expanded", !alike.hidden);
    button.textContent = button.textContent.replace(/^\w+/, alike.hidden ? "show" : "hide");
  };
}
