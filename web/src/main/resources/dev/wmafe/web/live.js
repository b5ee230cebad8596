// The live line, its histogram and its clip counts.
import {chart} from './chart.js';
import {byId, element} from './dom.js';
import {onView, request} from './server.js';

const PAUSE_MILLIS = 150;
const RETRY_MILLIS = 3000;

export function buildLive(layout) {
  const codes = [0, layout.highestCode];
  const showLine = chart(byId('line'), {xRange: (plot, low, high) => [low, high], yRange: codes});
  const showHistogram = chart(byId('histogram'), {xRange: codes, yRange: (plot, low, high) => [0, high || 1], stepped: true});
  let wanted = false;

  function say(message) {
    byId('no-line').hidden = !message;
    byId('no-line').textContent = message;
  }

  function show(traces) {
    const byColour = (values) => Object.fromEntries(traces.map((trace) => [trace.colour, values(trace)]));
    const bins = traces[0].histogram.length;
    showLine(traces[0].pixels, byColour((trace) => trace.codes));
    showHistogram(
        Array.from({length: bins + 1}, (unused, bin) => bin * layout.highestCode / bins),
        byColour((trace) => [...trace.histogram, 0]));
    byId('figures').replaceChildren(element('span', {}, 'mean ± noise'), ...traces.map(({colour, figures}) =>
      element('span', {class: colour}, `${Math.round(figures.mean)} ± ${figures.noise.toFixed(1)}`)));
    byId('clips').replaceChildren(element('span', {}, 'clipped'), ...traces.map(({colour, figures}) => {
      const {clippedLow, clippedHigh} = figures;
      const title = `${colour}: ${clippedLow} at 0, ${clippedHigh} at ${layout.highestCode}`;
      return element('span', {class: `${colour} ${clippedLow + clippedHigh ? 'clipped' : ''}`, title}, clippedLow + clippedHigh);
    }));
  }

  async function capture() {
    const light = byId('light').value;
    const answer = wanted && light && !document.hidden ? await request('capture', JSON.stringify({values: {light}})) : {};
    const failed = answer.error && !answer.view?.work.calibration.running;
    if (answer.traces) show(answer.traces);
    if (answer.traces || failed) say(answer.error || '');
    setTimeout(capture, failed ? RETRY_MILLIS : PAUSE_MILLIS);
  }

  onView(({status, work}) => {
    wanted = work.canCapture && status !== 'stopped' && !work.calibration.running;
    byId('light').hidden = !work.canCapture;
    if (!work.canCapture) say('Pixels do not pass through the bridge. Start afe ui with --capture-cmd to see them here.');
  });
  capture();
}
