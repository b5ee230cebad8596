// Small helpers for building the page. Text only ever goes in as text nodes.

export const byId = (id) => document.getElementById(id);

export const hex = (value) => value.toString(16).toUpperCase().padStart(2, '0');

export const timeOf = (date) => date.toTimeString().slice(0, 8);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export function button(text, action, attributes = {}) {
  const node = element('button', {type: 'button', ...attributes}, text);
  node.addEventListener('click', action);
  return node;
}

/** `action` is given the control that has this id. */
export function onClick(id, action) {
  byId(id).addEventListener('click', () => action(byId(id)));
}

/** Replaces a node's children only when `contents` has changed, which keeps focus and selection. */
export function fill(node, contents, build) {
  const key = JSON.stringify(contents);
  if (node.filledFrom !== key) {
    node.filledFrom = key;
    node.replaceChildren(...build());
  }
}

/** For a place whose buttons come and go: a double click must not press the one that takes over. */
export function ignoreSecondClicks(node) {
  node.addEventListener('click', (event) => event.detail > 1 && event.stopPropagation(), true);
}

/** Has the foot of the page describe a node while it is pointed at or focused. */
export function describe(node, title, text) {
  const show = (event) => {
    event.stopPropagation();
    byId('hint').replaceChildren(element('b', {}, title), ' ', text);
  };
  node.addEventListener('mouseover', show);
  node.addEventListener('focusin', show);
}

export function download(name, contents) {
  const address = URL.createObjectURL(new Blob([contents], {type: 'application/octet-stream'}));
  element('a', {href: address, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
