// The calibration form and its progress.
import {byId, describe} from './dom.js';
import {change, onView} from './server.js';
import {withControls} from './wording.js';

/** Anything but a code goes as it was typed, for the server to refuse. */
const code = (text) => (/^\s*(\d+|0x[\da-f]+)\s*$/i.test(text) ? Number(text) : text);

export function buildCalibration(layout) {
  byId('black').value = layout.targets.black;
  byId('white').value = layout.targets.white;
  describe(byId('dark-pixels'), 'Dark pixels', "The sensor's masked pixels, such as 0-31. They halve the captures.");
  describe(byId('by-line-label'), '3 colours', 'Calibrates red, green and blue line by line, not just the colour in use.');
  describe(byId('peak-label'), 'Peak', 'Takes the highest peak for white, as a line spectrum needs.');
  byId('calibration').addEventListener('submit', (event) => {
    event.preventDefault();
    change(byId('calibrate'), 'POST jobs', {
      kind: 'calibrate',
      black: code(byId('black').value),
      white: code(byId('white').value),
      dark_pixels: byId('dark-pixels').value.trim() || null,
      line_by_line: byId('by-line').checked && !byId('by-line-label').hidden,
      peak: byId('peak').checked,
    });
  });
  onView(({job, transfer, can_capture: canCapture}) => {
    const running = job?.status === 'running';
    byId('calibration').hidden = !canCapture;
    byId('by-line-label').hidden = Object.keys(transfer.colours).length > 1;
    byId('calibrate').textContent = running ? `Capture ${job.done} of ${job.expected}` : 'Calibrate';
    Object.assign(byId('progress'), {hidden: !running, max: job?.expected || 1, value: job?.done || 0});
    byId('outcome').textContent = withControls(job?.summary || '');
    byId('outcome').classList.toggle('error', Boolean(job?.problem));
  });
}
