// The register map as a datasheet prints it, from b7 to b0.
import {onTyped, showText} from './boxes.js';
import {change, refuse} from './changes.js';
import {button, byId, describe, element, hex} from './dom.js';
import {choice, follow, mark, names, remarksOn, set, valueBox} from './fields.js';
import {currentView, onView} from './server.js';
import {UNKNOWN_STATE} from './wording.js';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
const key = (register) => `0x${hex(register.address)}`;

export function buildMap(layout) {
  const headings = ['Register', ...BITS.map((bit) => `b${bit}`), 'Hex'].map((text) => element('th', {scope: 'col'}, text));
  const rows = layout.registers.map((register) => row(layout, register));
  byId('map').append(element('table', {class: 'map'}, element('thead', {}, element('tr', {}, ...headings)), element('tbody', {}, ...rows)));
}

function row(layout, register) {
  // The row's field says which colour it is for.
  const title = element('span', {class: 'words'}, register.name.replace(/ \(.*| Reg(?= )/, ''));
  const node = element('tr', {}, element('th', {scope: 'row'}, element('span', {class: 'address'}, hex(register.address)), ' ', title));
  const usual = register.stored ? ` Default ${hex(register.default)}.` : '';
  describe(node, register.name, `${register.description}${usual}`);
  const parts = layout.fields.flatMap((field) =>
    field.parts.filter((part) => part.address === register.address).map((part) => ({field, part})));
  if (register.access === 'command') {
    const send = button('send', () => write(send, register, '00'), {'aria-label': `Send ${register.name}`});
    node.append(element('td', {colspan: 8, class: 'quiet'}, register.description), element('td', {}, send));
    return node;
  }
  for (const bit of BITS) {
    const found = parts.find(({part}) => bit >= part.shift && bit < part.shift + part.width);
    if (!found) node.append(fixedBit(register, bit));
    else if (bit === found.part.shift) node.append(fieldCell(register, found.field, found.part));
  }
  node.append(byteCell(register));
  return node;
}

/** The API would send a byte whatever the state, but then the page could show nothing of it. */
function write(control, register, text) {
  const digits = /^(?:0x)?([\da-f]{1,2})$/i.exec(text)?.[1];
  const {known, board, can_read: canRead} = currentView();
  if (!digits) {
    refuse(control, register.name, `'${text}' is not a byte. Give hex, from 00 to FF.`);
  } else if (!known || (board === 'doubt' && !canRead)) {
    refuse(control, register.name, UNKNOWN_STATE);
  } else {
    const byte = parseInt(digits, 16);
    change(control, `${register.name} = ${hex(byte)}`, 'PATCH registers', {body: {[key(register)]: byte}});
  }
}

function fixedBit(register, bit) {
  const cell = element('td', {class: 'quiet'});
  const wanted = (register.default >> bit) & 1;
  onView((view) => {
    const held = ((view.registers[key(register)] ?? register.default) >> bit) & 1;
    cell.textContent = held;
    cell.classList.toggle('error', held !== wanted);
  });
  return cell;
}

function fieldCell(register, field, part) {
  const cell = element('td', {colspan: part.width});
  const id = `map-${field.name}`;
  const short = names(field, field.name.split('_')[0]);
  follow(cell, field);
  if (part.address !== field.parts[0].address) {
    // The box in the row of its highest bits sets the whole field.
    cell.append(element('span', {class: 'words'}, `${field.label}, bit 0`));
  } else if (!field.writable || (!register.stored && field.width === 1)) {
    cell.append(element('div', {class: part.width > 1 ? 'inline' : 'stacked'}, ...short));
  } else if (field.width === 1) {
    const toggle = button('', () => set(toggle, field.name, toggle.getAttribute('aria-pressed') === 'true' ? 0 : 1), {id, 'aria-label': field.name});
    toggle.replaceChildren(...short);
    onView((view) => toggle.setAttribute('aria-pressed', view.known ? view.fields[field.name].code === 1 : 'mixed'));
    cell.append(toggle);
  } else if (field.kind === 'choice') {
    cell.append(element('label', {class: 'stacked'}, ...names(field), choice(field, id)));
  } else {
    cell.append(element('label', {class: 'inline'}, ...names(field), ...valueBox(field, id)));
  }
  return cell;
}

function byteCell(register) {
  const box = element('input', {'id': `byte-${hex(register.address)}`, 'aria-label': `${register.name}, in hex`, 'autocomplete': 'off'});
  const cell = element('td', {}, box);
  box.readOnly = register.access === 'read_only';
  onTyped(box, (typed) => write(box, register, typed));
  onView((view) => {
    const value = view.registers[key(register)];
    showText(box, !register.stored ? '' : view.known ? hex(value) : '??');
    mark(cell, register.stored && value !== register.default, remarksOn(view, key(register)));
  });
  return cell;
}
