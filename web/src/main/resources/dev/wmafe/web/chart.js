// A uPlot chart in the page's colours, which fills its box and marks the targets.
import {onView} from './server.js';

export const COLOURS = ['red', 'green', 'blue'];
const FONT = '11px system-ui, sans-serif';

export const ink = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

const short = (value) => (Math.abs(value) >= 10000 ? `${value / 1000}k` : String(value));

/**
 * Returns a function that shows x values, and y values by colour. `titles` are those of the x and the y
 * axis. `codeAxis` says which of the two has the targets on it.
 */
export function chart(box, {titles, codeAxis, xRange, yRange, stepped = false, underlay = () => {}}) {
  let targets = [];
  const axis = (label, size, space) => ({
    label, size, space, gap: 3, labelSize: 14, labelGap: 0, font: FONT, labelFont: FONT, stroke: () => ink('faint'),
    grid: {stroke: () => ink('rule'), width: 1}, ticks: {show: false}, values: (plot, ticks) => ticks.map(short),
  });
  const series = (colour) => ({
    stroke: () => ink(colour), width: 1.25, points: {show: false}, ...(stepped && {paths: uPlot.paths.stepped({align: 1})}),
  });
  const plot = new uPlot({
    width: box.clientWidth, height: box.clientHeight, padding: [6, 12, 0, 0], legend: {show: false}, cursor: {show: false},
    scales: {x: {time: false, range: xRange}, y: {range: yRange}},
    axes: [axis(titles[0], 16, 36), axis(titles[1], 32, 20)],
    series: [{}, ...COLOURS.map(series)],
    hooks: {drawClear: [underlay], draw: [(drawn) => markTargets(drawn, codeAxis, targets)]},
  }, [[], [], [], []], box);
  new ResizeObserver(() => box.clientWidth && plot.setSize({width: box.clientWidth, height: box.clientHeight})).observe(box);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot.redraw());
  onView(({targets: {black, white}}) => {
    if (black === targets[0] && white === targets[1]) return;
    targets = [black, white];
    plot.redraw(false, true);
  });
  return (xs, byColour, xTitle = titles[0]) => {
    plot.axes[0].label = xTitle;
    plot.setData([xs, ...COLOURS.map((colour) => byColour[colour] || xs.map(() => null))]);
  };
}

function markTargets(plot, axis, codes) {
  const {ctx, bbox: {left, top, width, height}} = plot;
  ctx.save();
  ctx.strokeStyle = ink('ink');
  ctx.lineWidth = uPlot.pxRatio;
  ctx.setLineDash([4 * uPlot.pxRatio, 4 * uPlot.pxRatio]);
  ctx.beginPath();
  for (const code of codes) {
    const at = Math.round(plot.valToPos(code, axis, true)) + 0.5;
    ctx.moveTo(axis === 'x' ? at : left, axis === 'x' ? top : at);
    ctx.lineTo(axis === 'x' ? at : left + width, axis === 'x' ? top + height : at);
  }
  ctx.stroke();
  ctx.restore();
}
