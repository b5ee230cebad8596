// Editors for one field, which the signal path and the register map share.
import {UNITS, onTyped, showText, withUnit} from './boxes.js';
import {change, isPending} from './changes.js';
import {describe, element, fill} from './dom.js';
import {onView} from './server.js';

export const set = (control, name, value, words = value) =>
  change(control, `${name} = ${words}`, 'PATCH fields', {body: {[name]: value}});

export const remarksOn = (view, subject) => view.findings.filter((remark) => remark.subject === subject);

export function mark(node, changed, remarks) {
  node.classList.toggle('changed', changed);
  for (const severity of ['error', 'warning']) {
    node.classList.toggle(severity, remarks.some((remark) => remark.severity === severity));
  }
  node.title = remarks.map((remark) => remark.message).join('\n');
}

/** A field's datasheet name, and its plain words. */
export const names = (field, name = field.name) =>
  [element('span', {class: 'name'}, name), element('span', {class: 'words'}, field.label)];

/** Keeps a node marked for a field that is off its default or breaks a rule, and described. */
export function follow(node, field) {
  const unit = UNITS[field.kind];
  // Only the code box takes a code.
  const takes = unit ? `${field.accepts.replace(/,? or a code.*/, '')}. A bare number is in ${unit.takes[0]}` : field.accepts;
  describe(node, field.name, `${field.where}. ${field.description} Takes ${takes}.`);
  onView((view) => {
    const value = view.known && view.fields[field.name];
    mark(node, Boolean(value) && value.code !== field.default, remarksOn(view, field.name));
  });
}

/** A checkbox that changes only when the server says so. */
export function onTicked(box, commit) {
  box.addEventListener('click', (event) => {
    event.preventDefault();
    commit(box.checked);
  });
}

export function checkbox(field, id) {
  const box = element('input', {type: 'checkbox', id});
  onTicked(box, (on) => set(box, field.name, on, on ? 'on' : 'off'));
  onView((view) => Object.assign(box, {checked: view.known && view.fields[field.name].code === 1, indeterminate: !view.known}));
  return box;
}

export function choice(field, id) {
  const list = element('select', {id});
  list.addEventListener('change', () => set(list, field.name, list.selectedIndex, list.value));
  onView((view) => {
    // The next arrow key must go on from the choice that is on its way.
    if (isPending(list)) return;
    const choices = view.choices[field.name];
    // Where two codes mean the same, the later one says which it is.
    const label = (text, index) => (choices.indexOf(text) < index ? `${text} (${index})` : text).replaceAll('_', ' ');
    fill(list, choices, () => choices.map((text, index) => element('option', {}, label(text, index))));
    const index = view.known ? view.fields[field.name].code : -1;
    if (list.selectedIndex !== index) list.selectedIndex = index;
  });
  return list;
}

/** A box for a gain or an offset, and its unit. `target` gives the field to set. */
export function valueBox(field, id, target = () => field.name) {
  const unit = UNITS[field.kind];
  const box = element('input', {id, 'aria-label': `${field.name}, in ${unit.takes[0]}`, 'spellcheck': 'false', 'autocomplete': 'off'});
  const commit = (typed) => {
    const value = withUnit(box, target(), typed, unit);
    if (value) set(box, target(), value);
  };
  onTyped(box, commit, () => target() !== field.name);
  onView((view) => showText(box, view.known && field.stored ? unit.show(view.fields[field.name].value) : ''));
  return [box, element('span', {class: 'unit'}, unit.label)];
}
