// Small helpers for building the page. Text only ever goes in as text nodes.

export const byId = (id) => document.getElementById(id);

export const hex = (value) => value.toString(16).toUpperCase().padStart(2, '0');

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export function button(text, action) {
  const node = element('button', {type: 'button'}, text);
  node.addEventListener('click', action);
  return node;
}

/** Replaces a node's children only when `contents` has changed, which keeps focus and selection. */
export function fill(node, contents, build) {
  const key = JSON.stringify(contents);
  if (node.filledFrom !== key) {
    node.filledFrom = key;
    node.replaceChildren(...build());
  }
}

/** Shows a value in a text box, unless the user is in the middle of typing another. */
export function showText(input, text) {
  input.shown = text;
  if (!input.typing) input.value = text;
}

/** Calls `commit` with what was typed, on Enter or on leaving. Until confirmed, the old value is back. */
export function onTyped(input, commit) {
  const finish = (keep) => {
    const typed = input.value.trim();
    const changed = input.typing && typed !== input.shown;
    input.typing = false;
    input.value = input.shown;
    if (keep && changed) commit(typed);
  };
  input.addEventListener('input', () => (input.typing = true));
  input.addEventListener('focus', () => input.select());
  input.addEventListener('blur', () => finish(true));
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' || event.key === 'Escape') {
      finish(event.key === 'Enter');
      input.select();
    }
  });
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

export function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], {type: 'application/octet-stream'}));
  element('a', {href: address, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
