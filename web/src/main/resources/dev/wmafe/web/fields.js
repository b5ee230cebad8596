// Editors for one field, which the signal path and the register map share.
import {describe, element, fill, onTyped, showText} from './dom.js';
import {change, onView} from './server.js';

export const set = (control, name, value) => change(control, 'PATCH fields', {[name]: value});

export const remarksOn = (view, subject) => view.findings.filter((remark) => remark.subject === subject);

export function mark(node, changed, remarks) {
  node.classList.toggle('changed', changed);
  for (const severity of ['error', 'warning']) {
    node.classList.toggle(severity, remarks.some((remark) => remark.severity === severity));
  }
}

/** Keeps a node marked for a field that is off its default or breaks a rule, and described. */
export function follow(node, field) {
  describe(node, field.name, `${field.where}. ${field.description} Takes ${field.accepts}.`);
  onView((view) => {
    const value = view.fields[field.name];
    mark(node, Boolean(value) && value.code !== field.default, remarksOn(view, field.name));
  });
}

export function checkbox(field, id) {
  const box = element('input', {type: 'checkbox', id});
  box.addEventListener('click', (event) => {
    event.preventDefault();
    set(box, field.name, box.checked);
  });
  onView((view) => (box.checked = view.fields[field.name].code === 1));
  return box;
}

export function choice(field, id) {
  const list = element('select', {id});
  list.addEventListener('change', () => set(list, field.name, list.selectedIndex));
  onView((view) => {
    const {code} = view.fields[field.name];
    const choices = view.choices[field.name];
    // Where two codes mean the same, the later one says which it is.
    const label = (text, index) => (choices.indexOf(text) < index ? `${text} (${index})` : text).replaceAll('_', ' ');
    fill(list, choices, () => choices.map((text, index) => element('option', {}, label(text, index))));
    list.selectedIndex = code;
  });
  return list;
}

/** A box for a value with its unit, or a bare code. `target` gives the field to set. */
export function textBox(field, id, target = () => field.name) {
  const box = element('input', {id, 'aria-label': field.name, spellcheck: 'false', autocomplete: 'off'});
  onTyped(box, (typed) => set(box, target(), typed));
  onView((view) => showText(box, view.fields[field.name]?.text || ''));
  return box;
}
