// The live line, its histogram and its clip counts.
import {chart} from './chart.js';
import {byId, element} from './dom.js';
import {onView, request} from './server.js';
import {wording} from './wording.js';

const PAUSE_MILLIS = 150;
const RETRY_MILLIS = 3000;

export function buildLive(layout) {
  const codes = [0, layout.highest_code];
  const showLine = chart(byId('line'), {xRange: (plot, low, high) => [low, high], yRange: codes});
  const showHistogram = chart(byId('histogram'), {xRange: codes, yRange: (plot, low, high) => [0, high || 1], stepped: true});
  let wanted = false;

  function say(message) {
    byId('no-line').hidden = !message;
    byId('no-line').textContent = message;
  }

  function show(colours) {
    const traces = Object.entries(colours).map(([colour, trace]) => ({...trace, colour}));
    const byColour = (values) => Object.fromEntries(traces.map((trace) => [trace.colour, values(trace)]));
    const bins = traces[0].histogram.length;
    showLine(traces[0].pixels, byColour((trace) => trace.codes));
    showHistogram(
        Array.from({length: bins + 1}, (unused, bin) => bin * layout.highest_code / bins),
        byColour((trace) => [...trace.histogram, 0]));
    byId('figures').replaceChildren(element('span', {}, 'mean ± noise'), ...traces.map(({colour, mean, noise}) =>
      element('span', {class: colour}, `${Math.round(mean)} ± ${noise.toFixed(1)}`)));
    byId('clips').replaceChildren(element('span', {}, 'clipped'), ...traces.map(({colour, clipped_low: clippedLow, clipped_high: clippedHigh}) => {
      const title = `${colour}: ${clippedLow} at 0, ${clippedHigh} at ${layout.highest_code}`;
      return element('span', {class: `${colour} ${clippedLow + clippedHigh ? 'clipped' : ''}`, title}, clippedLow + clippedHigh);
    }));
  }

  async function capture() {
    const light = byId('light').value;
    const {value, problem} = wanted && light && !document.hidden ? await request('POST previews', {light}, {wait: 0}) : {};
    // A lease or a job only pauses the line.
    const failed = problem && problem.kind !== 'busy';
    if (value) show(value.colours);
    if (value || failed) say(failed ? wording(problem) : '');
    setTimeout(capture, failed ? RETRY_MILLIS : PAUSE_MILLIS);
  }

  onView(({status, job, leased_to: leasedTo, can_capture: canCapture}) => {
    wanted = canCapture && status !== 'stopped' && job?.status !== 'running' && leasedTo === null;
    byId('light').hidden = !canCapture;
    if (!canCapture) say('Pixels do not pass through the bridge. Start afe ui with --capture-cmd to see them here.');
  });
  capture();
}
