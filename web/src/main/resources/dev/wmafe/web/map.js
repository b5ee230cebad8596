// The register map as a datasheet prints it, from b7 to b0.
import {button, byId, describe, element, hex, onTyped, showText} from './dom.js';
import {choice, follow, mark, remarksOn, set, textBox} from './fields.js';
import {showRefusal} from './refusal.js';
import {change, onView} from './server.js';
import {UNKNOWN_STATE} from './wording.js';

const BITS = [7, 6, 5, 4, 3, 2, 1, 0];
const key = (register) => `0x${hex(register.address)}`;
let known = false;

export function buildMap(layout) {
  onView((view) => (known = view.status !== 'unknown' && (view.status !== 'doubt' || view.can_read)));
  const heading = (text, name = '') => element('th', {class: name, scope: 'col'}, text);
  const head = element('tr', {}, heading('Register', 'register'), ...BITS.map((bit) => heading(`b${bit}`)));
  head.append(heading('Hex', 'byte'), heading('From', 'from'));
  const rows = layout.registers.map((register) => row(layout, register));
  byId('map').append(element('table', {class: 'map'}, element('thead', {}, head), element('tbody', {}, ...rows)));
}

function row(layout, register) {
  const name = element('th', {scope: 'row'}, element('span', {class: 'address'}, hex(register.address)), register.name);
  const node = element('tr', {}, name);
  const usual = register.stored ? ` Default ${hex(register.default)}.` : '';
  describe(node, register.name, `${register.description}${usual}`);
  const parts = layout.fields.flatMap((field) =>
    field.parts.filter((part) => part.address === register.address).map((part) => ({field, part})));
  if (register.access === 'command') {
    const send = button('send', () => write(send, register, '00'));
    send.setAttribute('aria-label', `Send ${register.name}`);
    node.append(element('td', {colspan: 8, class: 'quiet'}, 'any value'), element('td', {}, send), element('td'));
    return node;
  }
  for (const bit of BITS) {
    const found = parts.find(({part}) => bit >= part.shift && bit < part.shift + part.width);
    if (!found) node.append(fixedBit(register, bit));
    else if (bit === found.part.shift) node.append(fieldCell(register, found.field, found.part));
  }
  node.append(byteCell(register), sourceCell(register));
  return node;
}

/** The API would send a byte whatever the state, but then the page could show nothing of it. */
function write(control, register, text) {
  const digits = /^(?:0x)?([\da-f]{1,2})$/i.exec(text)?.[1];
  if (!digits) showRefusal(control, `'${text}' is not a byte. Give hex, from 00 to FF.`, null);
  else if (!known) showRefusal(control, UNKNOWN_STATE, null);
  else change(control, 'PATCH registers', {[key(register)]: parseInt(digits, 16)});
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
  follow(cell, field);
  if (part.address !== field.parts[0].address) {
    // The box in the row of its highest bits sets the whole field.
    cell.append(element('label', {}, element('span', {}, 'low bit')));
  } else if (!field.writable || (!register.stored && field.width === 1)) {
    cell.append(element('label', {}, element('span', {}, field.name.split('_')[0])));
  } else if (field.width === 1) {
    const toggle = button(field.name.split('_')[0], () => set(toggle, field.name, toggle.ariaPressed === 'true' ? 0 : 1));
    toggle.id = id;
    toggle.setAttribute('aria-label', field.name);
    onView((view) => (toggle.ariaPressed = String(view.fields[field.name].code === 1)));
    cell.append(toggle);
  } else {
    const editor = field.kind === 'choice' ? choice(field, id) : textBox(field, id);
    if (!register.stored) editor.placeholder = 'sets all three';
    cell.append(element('label', {}, element('span', {}, field.name), editor));
  }
  return cell;
}

function byteCell(register) {
  const box = element('input', {id: `byte-${hex(register.address)}`, 'aria-label': `${register.name}, in hex`, autocomplete: 'off'});
  const cell = element('td', {}, box);
  box.readOnly = register.access === 'read_only';
  onTyped(box, (typed) => write(box, register, typed));
  onView((view) => {
    const value = view.registers[key(register)];
    showText(box, register.stored ? hex(value) : '');
    mark(cell, register.stored && value !== register.default, remarksOn(view, key(register)));
  });
  return cell;
}

function sourceCell(register) {
  const cell = element('td', {class: 'quiet', id: `source-${hex(register.address)}`});
  onView((view) => {
    if (register.stored) cell.textContent = view.status === 'unknown' ? 'unknown' : view.source;
    cell.classList.toggle('shadow', view.source === 'shadow');
  });
  return cell;
}
