// The live line, its histogram and its clip counts.
import {chart} from './chart.js';
import {byId, element} from './dom.js';
import {request} from './server.js';

/** Returns a viewer, as keepCapturing takes it. */
export function buildPlots({highest_code: highest}) {
  const showLine = chart(byId('line'), {
    titles: ['Pixel', 'Code'], codeAxis: 'y', xRange: (plot, low, high) => [low ?? 0, high ?? 1], yRange: [0, highest],
  });
  const showHistogram = chart(byId('histogram'), {
    titles: ['Code', 'Pixels'], codeAxis: 'x', xRange: [0, highest], yRange: (plot, low, high) => [0, high || 1], stepped: true,
  });

  function show({colours}) {
    const traces = Object.entries(colours).map(([colour, trace]) => ({...trace, colour}));
    const byColour = (values) => Object.fromEntries(traces.map((trace) => [trace.colour, values(trace)]));
    const bins = traces[0]?.histogram.length || 1;
    showLine(traces[0]?.pixels || [], byColour((trace) => trace.codes));
    showHistogram(Array.from({length: bins + 1}, (unused, bin) => bin * highest / bins), byColour((trace) => [...trace.histogram, 0]));
    byId('figures').replaceChildren(...traces.map(({colour, mean, noise}) =>
      element('span', {class: colour}, `${Math.round(mean)} ± ${noise.toFixed(1)}`)));
    byId('clips').replaceChildren(...traces.map(({colour, clipped_low: clippedLow, clipped_high: clippedHigh}) => {
      const title = `${colour}: ${clippedLow} at 0, ${clippedHigh} at ${highest}`;
      return element('span', {class: `${colour} ${clippedLow + clippedHigh ? 'clipped' : ''}`, title}, clippedLow + clippedHigh);
    }));
  }

  return {
    panel: byId('plots'),
    overlay: byId('no-line'),
    capture: (options) => request('POST previews', options),
    show,
    clear: () => show({colours: {}}),
  };
}
