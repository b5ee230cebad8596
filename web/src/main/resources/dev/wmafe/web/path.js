// The signal path: a block for each stage, with its controls on it.
import {asCode, onTyped, showText} from './boxes.js';
import {change, isPending} from './changes.js';
import {byId, element} from './dom.js';
import {checkbox, choice, follow, names, valueBox} from './fields.js';
import {onView} from './server.js';

const TITLES = {input: 'Input', clamp: 'Clamp and sampling', offset: 'Offset', gain: 'Gain', adc: 'Converter', output: 'Output'};

export function buildPath(layout) {
  byId('path').append(...layout.blocks.map((name) => block(layout, name)));
}

function block(layout, name) {
  const title = element('h2', {}, TITLES[name]);
  const node = element('div', {'class': 'block', 'role': 'group', 'aria-label': TITLES[name]}, title);
  const together = element('input', {type: 'checkbox', id: `together-${name}`, autocomplete: 'off'});
  const fields = layout.fields.filter((field) => field.block === name && field.stored);
  // The colours' trims first, and then the switches before the choices.
  const rank = (field) => (field.trim ? 0 : field.kind === 'flag' ? 1 : 2);
  for (const field of fields.sort((a, b) => rank(a) - rank(b))) {
    const control = field.trim ? trim(field, together) : row(field);
    follow(control, field);
    node.append(control);
  }
  if (fields.some((field) => field.trim)) {
    title.append(element('label', {}, together, 'RGB together'));
    node.append(unusedColours(name));
  }
  return node;
}

function row(field) {
  return element('label', {class: 'control'}, ...names(field), (field.kind === 'flag' ? checkbox : choice)(field, `path-${field.name}`));
}

function unusedColours(name) {
  const node = element('p', {class: 'unused', id: `unused-${name}`});
  onView(({known, unused}) => {
    const [reason] = Object.values(unused);
    node.textContent = known && reason ? `With ${reason}, not in use: ${Object.keys(unused).join(', ')}` : '';
  });
  return node;
}

/** One colour's gain or offset. Where the chip keeps the sign apart, its code and slider have both. */
function trim(field, together) {
  const {colour, sign, sign_together: signTogether} = field.trim;
  const target = () => (together.checked ? field.trim.together : field.name);
  const top = (1 << field.width) - 1;
  const slider = element('input', {'type': 'range', 'id': `slider-${field.name}`, 'min': sign ? -top : 0, 'max': top, 'aria-label': field.label});
  const codeBox = element('input', {'id': `code-${field.name}`, 'aria-label': `${field.name}, as a code`, 'autocomplete': 'off'});
  const node = element('div', {class: `trim ${colour}`},
      element('div', {class: 'control'}, ...names(field), ...valueBox(field, `path-${field.name}`, target)),
      element('div', {class: 'control'}, slider, codeBox, element('span', {class: 'unit'}, 'code')));

  function setCode(control, code, drag = '') {
    const body = {[target()]: Math.abs(code)};
    if (sign) body[together.checked ? signTogether : sign] = code < 0 ? 1 : 0;
    change(control, `${target()} = code ${code}`, 'PATCH fields', {body, drag});
  }

  const commitCode = (typed) => {
    const code = asCode(codeBox, target(), typed, Boolean(sign));
    if (code !== null) setCode(codeBox, code);
  };
  onTyped(codeBox, commitCode, () => together.checked);

  // All the changes of one drag share a gesture, so that they undo as one.
  let gesture = crypto.randomUUID();
  const begin = () => (gesture = crypto.randomUUID());
  slider.addEventListener('pointerdown', begin);
  slider.addEventListener('focus', begin);
  slider.addEventListener('input', () => setCode(slider, slider.valueAsNumber, gesture));
  onView(({known, fields, unused}) => {
    const value = fields[field.name];
    const code = sign && fields[sign].code ? -value.code : value.code;
    showText(codeBox, known ? String(code) : '');
    slider.setAttribute('aria-valuetext', known ? value.text : 'not known');
    node.classList.toggle('idle', colour in unused);
    if (!isPending(slider)) slider.value = code;
  });
  return node;
}
