// The calibration form and its progress.
import {byId, describe} from './dom.js';
import {change, onView} from './server.js';

export function buildCalibration(layout) {
  byId('black').value = layout.targets.black;
  byId('white').value = layout.targets.white;
  describe(byId('dark-pixels'), 'Dark pixels', "The sensor's masked pixels, such as 0-31. They halve the captures.");
  describe(byId('by-line-label'), '3 colours', 'Calibrates red, green and blue line by line, not just the colour in use.');
  describe(byId('peak-label'), 'Peak', 'Takes the highest peak for white, as a line spectrum needs.');
  byId('calibration').addEventListener('submit', (event) => {
    event.preventDefault();
    const values = {black: byId('black').value, white: byId('white').value, darkPixels: byId('dark-pixels').value};
    const lineByLine = byId('by-line').checked && !byId('by-line-label').hidden;
    change(byId('calibrate'), 'calibrate', {values, lineByLine, peak: byId('peak').checked});
  });
  onView(({values, work}) => {
    const {running, captures, expected, failed, message} = work.calibration;
    byId('calibration').hidden = !work.canCapture;
    byId('by-line-label').hidden = values.curves.length > 1;
    byId('calibrate').textContent = running ? `Capture ${captures} of ${expected}` : 'Calibrate';
    Object.assign(byId('progress'), {hidden: !running, max: expected || 1, value: captures});
    byId('outcome').textContent = message;
    byId('outcome').classList.toggle('error', failed);
  });
}
