// A uPlot chart in the page's colours, which fills its box.
const COLOURS = ['red', 'green', 'blue'];

export const ink = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export const short = (value) => (Math.abs(value) >= 10000 ? `${value / 1000}k` : String(value));

/** Returns a function that shows x values, and y values by colour. */
export function chart(box, {xRange, yRange, xLabel = short, stepped = false, underlay = () => {}}) {
  const axis = (label, size, space) => ({
    size, space, gap: 4, font: '10px system-ui, sans-serif', stroke: () => ink('faint'),
    grid: {stroke: () => ink('rule'), width: 1}, ticks: {show: false}, values: (plot, ticks) => ticks.map(label),
  });
  const series = (colour) => ({
    stroke: () => ink(colour), width: 1.25, points: {show: false}, ...(stepped && {paths: uPlot.paths.stepped({align: 1})}),
  });
  const plot = new uPlot({
    width: box.clientWidth, height: box.clientHeight, padding: [6, 12, 0, 0], legend: {show: false}, cursor: {show: false},
    scales: {x: {time: false, range: xRange}, y: {range: yRange}},
    axes: [axis(xLabel, 18, 46), axis(short, 38, 20)],
    series: [{}, ...COLOURS.map(series)],
    hooks: {drawClear: [underlay]},
  }, [[], [], [], []], box);
  new ResizeObserver(() => plot.setSize({width: box.clientWidth, height: box.clientHeight})).observe(box);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot.redraw());
  return (xs, byColour) => plot.setData([xs, ...COLOURS.map((colour) => byColour[colour] || xs.map(() => null))]);
}
