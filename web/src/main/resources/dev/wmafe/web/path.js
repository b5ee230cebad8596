// The signal path: a block for each stage, with its controls on it.
import {byId, element, fill} from './dom.js';
import {checkbox, choice, follow, remarksOn, textBox} from './fields.js';
import {change, isPending, onView} from './server.js';

const TITLES = {input: 'Input', clamp: 'Clamp and CDS', offset: 'Offset', gain: 'Gain', adc: 'ADC', output: 'Output'};

export function buildPath(layout) {
  byId('path').append(...layout.blocks.map((name) => block(layout, name)));
}

function block(layout, name) {
  const title = element('h2', {}, TITLES[name]);
  const node = element('div', {class: `card block ${name}`, role: 'group', 'aria-label': TITLES[name]}, title);
  const together = element('input', {type: 'checkbox', id: `together-${name}`});
  if (name === 'offset' || name === 'gain') title.append(element('label', {}, together, 'RGB together'));
  const fields = layout.fields.filter((field) => field.block === name && field.stored);
  // The colours' trims first, and then the switches before the choices.
  const rank = (field) => (field.trim ? 0 : field.kind === 'flag' ? 1 : 2);
  for (const field of fields.sort((a, b) => rank(a) - rank(b))) {
    const control = field.trim ? trim(field, together) : row(field);
    follow(control, field);
    node.append(control, remarks(field));
  }
  return node;
}

function row(field) {
  const editor = (field.kind === 'flag' ? checkbox : choice)(field, `path-${field.name}`);
  return element('label', {class: 'control'}, element('span', {class: 'name'}, field.name), editor);
}

function remarks(field) {
  const node = element('div', {id: `remarks-${field.name}`});
  onView((view) => {
    const own = remarksOn(view, field.name);
    fill(node, own, () => own.map((each) => element('p', {class: `remark ${each.severity}`}, each.message)));
  });
  return node;
}

function trim(field, together) {
  const {colour, sign, sign_together: signTogether} = field.trim;
  const target = () => (together.checked ? field.trim.together : field.name);
  const top = (1 << field.width) - 1;
  const slider = element('input', {type: 'range', id: `slider-${field.name}`, min: sign ? -top : 0, max: top});
  slider.setAttribute('aria-label', `${colour} ${field.block}`);
  const code = element('span', {class: 'code'});
  const box = textBox(field, `path-${field.name}`, target);
  const node = element('div', {class: `control trim ${colour}`}, element('span', {class: 'name'}, colour), code, box, slider);

  // All the changes of one drag share a gesture, so that they undo as one.
  let gesture = crypto.randomUUID();
  const begin = () => (gesture = crypto.randomUUID());
  slider.addEventListener('pointerdown', begin);
  slider.addEventListener('focus', begin);
  slider.addEventListener('input', () => {
    const values = {[target()]: Math.abs(slider.valueAsNumber)};
    if (sign) values[together.checked ? signTogether : sign] = slider.valueAsNumber < 0 ? 1 : 0;
    node.classList.add('pending');
    change(slider, 'PATCH fields', values, gesture);
  });
  onView((view) => {
    const {fields, transfer} = view;
    const value = fields[field.name];
    code.textContent = `code ${value.code}`;
    slider.setAttribute('aria-valuetext', value.text);
    node.classList.toggle('idle', !transfer.colours[colour]);
    node.classList.toggle('pending', isPending(slider));
    if (!isPending(slider)) slider.value = sign && fields[sign].code ? -value.code : value.code;
  });
  return node;
}
