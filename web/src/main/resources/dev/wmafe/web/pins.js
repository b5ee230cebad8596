// The bridge's spare pins, and the lamp that may be on them.
import {change} from './changes.js';
import {button, byId, describe, element, onClick} from './dom.js';
import {pause} from './live.js';
import {onView, request} from './server.js';

const READ_MILLIS = 500;
const LEVELS = [['low', 0], ['high', 1], ['input', 'in']];

export function buildPins(layout, {pins, source}) {
  const lamp = source?.lamp || {};
  let readable = false;

  function showLevels(levels) {
    for (const pin of pins) byId(`level-${pin}`).textContent = pin in levels ? `reads ${levels[pin] ? 'high' : 'low'}` : '';
  }

  function set(control, what, levels) {
    // The next capture would switch the lamp back.
    if (Object.keys(levels).some((pin) => pin in lamp)) pause();
    change(control, what, 'PATCH pins', {body: levels});
  }

  function row(pin) {
    const use = element('span', {class: 'words'});
    const buttons = LEVELS.map(([name, level]) => {
      const node = button(name, () => set(node, `${pin} ${name}`, {[pin]: level}), {'id': `pin-${pin}-${name}`, 'aria-label': `${pin} ${name}`});
      return node;
    });
    onView(({source_pins: taken, pins_set: levels}) => {
      use.textContent = taken[pin] || (pin in lamp ? 'lamp' : '');
      buttons.forEach((node, index) => node.setAttribute('aria-pressed', levels[pin] === LEVELS[index][1]));
      // Driving one of the chip's outputs could harm it.
      buttons.forEach((node) => (node.disabled = pin in taken));
    });
    return element('div', {class: 'pin'}, element('b', {}, pin), use, element('output', {id: `level-${pin}`}), ...buttons);
  }

  async function keepReading() {
    const wanted = readable && !byId('board').hidden && !document.hidden;
    const {value} = wanted ? await request('GET pins', {query: {wait: 0}}) : {};
    showLevels(readable && value?.pins || {});
    setTimeout(keepReading, wanted ? READ_MILLIS : READ_MILLIS / 5);
  }

  byId('pins-section').hidden = !pins.length;
  byId('pins').append(...pins.map(row));
  describe(byId('pins'), 'Spare pins', "Low and high drive a pin, and input lets go of it. Blue is what it was last set to. Those of the pixel source are locked. A lamp's pins are named by --lamp.");
  byId('lamp').hidden = !Object.keys(lamp).length;
  describe(byId('lamp'), 'Lamp', 'Switches the lamp by hand. That pauses the captures, which switch it as they need.');
  for (const [name, off] of [['on', 0], ['off', 1]]) {
    const levels = Object.fromEntries(Object.entries(lamp).map(([pin, lit]) => [pin, lit ^ off]));
    onClick(`lamp-${name}`, (control) => set(control, `Lamp ${name}`, levels));
  }
  onView(({status}) => {
    readable = ['ready', 'unknown', 'doubt'].includes(status);
    if (!readable) showLevels({});
  });
  if (pins.length) keepReading();
}
