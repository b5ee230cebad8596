// The calibration's targets, which the server keeps, and its button.
import {asCode, onTyped, showText} from './boxes.js';
import {change} from './changes.js';
import {byId, describe, onClick} from './dom.js';
import {onTicked} from './fields.js';
import {currentView, onView} from './server.js';

const setTarget = (control, what, body) => change(control, what, 'PATCH targets', {body});
const convertsOneColour = ({mode}) => mode.colour === 'line' || mode.colour === 'mono';

export function buildCalibration(layout, bridge) {
  describe(byId('black').parentNode, 'Black', 'The code that no light should give.');
  describe(byId('white').parentNode, 'White', 'The code that the brightest part of a white line should give.');
  describe(byId('dark-pixels').parentNode, 'Dark pixels', "The sensor's masked pixels, such as 0-31. With them, no dark line is needed.");
  describe(byId('by-line-label'), 'Each colour in turn', 'Where the chip converts one colour at a time, calibrates all three and not just the one in use.');
  describe(byId('peak-label'), 'Peak', 'Takes the highest peak for white, as a line spectrum needs.');
  describe(byId('calibrate'), 'Calibrate', 'Sets gain and offset so that black and white land on their targets. Show the sensor something white.');
  for (const name of ['black', 'white']) {
    onTyped(byId(name), (typed) => {
      const code = asCode(byId(name), `the ${name} target`, typed);
      if (code !== null) setTarget(byId(name), `${name} target = ${code}`, {[name]: code});
    });
  }
  onTyped(byId('dark-pixels'), (typed) => setTarget(byId('dark-pixels'), 'Dark pixels', {dark_pixels: typed || null}));
  onTicked(byId('peak'), (on) => setTarget(byId('peak'), 'Peak', {peak: on}));
  onTicked(byId('by-line'), (on) => setTarget(byId('by-line'), 'Each colour in turn', {line_by_line: on}));
  const body = () => {
    const view = currentView();
    return {kind: 'calibrate', ...view.targets, line_by_line: view.targets.line_by_line && convertsOneColour(view)};
  };
  onClick('calibrate', (control) => change(control, 'Calibrate', 'POST jobs', {body, needsEarlier: true}));
  onView((view) => {
    const {black, white, peak, dark_pixels: darkPixels, line_by_line: byLine} = view.targets;
    showText(byId('black'), String(black));
    showText(byId('white'), String(white));
    showText(byId('dark-pixels'), darkPixels || '');
    byId('peak').checked = peak;
    Object.assign(byId('by-line'), {checked: byLine && convertsOneColour(view), disabled: !convertsOneColour(view)});
    byId('calibrate').disabled = !bridge.can_capture || view.status === 'running';
  });
}
