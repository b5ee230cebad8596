// The mode picker, with the clocks and the coupling that the rules use.
import {UNITS, onTyped, showText, withUnit} from './boxes.js';
import {change, isPending, refuse} from './changes.js';
import {byId, describe, element, onClick} from './dom.js';
import {mark, remarksOn} from './fields.js';
import {note} from './messages.js';
import {currentView, onView, show} from './server.js';

const COLOURS = {pixel: 'three a pixel', red_green: 'two a pixel', line: 'one a line', mono: 'one only'};
const PICKERS = {sensor: 'sensor', colour: 'colours', legacy: 'legacy'};

/** What has been picked and not yet set. The rest follows the chip. */
let picked = {};

export function buildMode(layout) {
  byId('colours').append(...layout.colour_modes.map((value) => element('option', {value}, COLOURS[value])));
  describe(byId('sensor').parentNode, 'Sensor', 'With CDS, a CCD is measured against its own reset level. A CIS is measured against a fixed one.');
  describe(byId('colours').parentNode, 'Colours', 'How many colours the chip converts, and when. Nothing is sent until you press Set mode.');
  describe(byId('legacy-label'), 'Legacy timing', 'Two MCLK periods a conversion, as on the older chips.');
  describe(byId('set-mode'), 'Set mode', "Sets the fields of the datasheet's mode for this sensor, colours and clocks. With no MCLK it suggests one.");
  for (const [name, id] of Object.entries(PICKERS)) followOrPick(name, byId(id));
  onView((view) => (byId('legacy-label').hidden = view.mode.legacy === null));
  onClick('set-mode', setMode);
  clockBox('mclk', 'MCLK', byId('mclk'));
  clockBox('pixel_rate', 'Pixel rate', byId('pixel-rate'));
  buildCoupling(byId('coupling'));
}

function followOrPick(name, control) {
  const property = control.type === 'checkbox' ? 'checked' : 'value';
  control.addEventListener('change', () => {
    picked[name] = control[property];
    show();
  });
  onView(({mode, known}) => {
    if (known && picked[name] === mode[name]) delete picked[name];
    const value = picked[name] ?? mode[name];
    if (control[property] !== value) control[property] = value;
    control.classList.toggle('unsent', name in picked || !known);
  });
}

function setMode(control) {
  const wanted = {...currentView().mode, ...picked};
  const body = () => {
    const {mclk_hz: mclk, pixel_rate_hz: rate} = currentView().setup;
    if (rate !== null) return {...wanted, mclk, pixel_rate: rate, dry_run: mclk === null};
    refuse(control, 'Set mode', 'Give the pixel rate first, and MCLK if you know it.');
    return null;
  };
  const done = ({mode, suggestions}) => {
    if (suggestions) {
      const clocks = suggestions.map((each) => `${UNITS.clock.show(each.mclk_hz)} MHz for mode ${each.mode}`);
      refuse(control, 'Set mode', `Give the board's MCLK too. These fit: ${clocks.join(', ')}.`);
    } else {
      picked = {};
      note(`Mode ${mode} is set.`, `${wanted.sensor.toUpperCase()}, colours ${COLOURS[wanted.colour]}.`);
    }
  };
  const suspects = ({detail}) => (/MCLK|pixel rate/.test(detail) ? ['mclk', 'pixel_rate'] : []);
  change(control, 'Set mode', 'PUT mode', {body, done, suspects, needsEarlier: true});
}

function clockBox(subject, name, box) {
  const member = `${subject}_hz`;
  describe(box.parentNode, name, 'A clock that the board gives the chip. It is not sent: the rules and the mode use it. A bare number is in MHz.');
  onTyped(box, (typed) => {
    const rate = typed ? withUnit(box, name, typed, UNITS.clock) : null;
    if (rate || !typed) change(box, `${name} = ${rate || 'unknown'}`, 'PATCH setup', {body: {[member]: rate}});
  });
  onView((view) => {
    showText(box, view.setup[member] === null ? '' : UNITS.clock.show(view.setup[member]));
    // Neither clock alone is at fault in their ratio.
    mark(box, false, [...new Set([...remarksOn(view, subject), ...view.findings.filter((each) => each.rule === 'clock-ratio')])]);
  });
}

function buildCoupling(list) {
  describe(list.parentNode, 'Coupling', 'How the sensor is wired to the chip. Behind a capacitor, a calibration and a self-test leave the clamp level alone.');
  list.addEventListener('change', () => change(list, 'Coupling', 'PATCH setup', {body: {coupling: list.value || null}}));
  onView((view) => {
    const coupling = view.setup.coupling || '';
    if (!isPending(list) && list.value !== coupling) list.value = coupling;
  });
}
