// The transfer curve from input volts to code, with the clipped regions shaded.
import {chart, ink} from './chart.js';
import {byId} from './dom.js';
import {onView} from './server.js';

const VOLT_STEP = 0.5;

export function buildTransfer(layout) {
  let curves = [];
  let drawn = '';

  // Darker where more colours clip.
  function shade(plot) {
    const {left, top, width, height} = plot.bbox;
    plot.ctx.save();
    plot.ctx.fillStyle = ink('clip');
    plot.ctx.globalAlpha = curves.length === 1 ? 0.8 : 0.4;
    for (const curve of curves) {
      const [from, to] = [curve.from, curve.to].map((volts) => plot.valToPos(volts, 'x', true));
      plot.ctx.fillRect(left, top, from - left, height);
      plot.ctx.fillRect(to, top, left + width - to, height);
    }
    plot.ctx.restore();
  }

  const show = chart(byId('transfer'), {
    titles: ['Volts', 'Code'], codeAxis: 'y', xRange: (plot, low, high) => [low, high], yRange: [0, layout.highest_code], underlay: shade,
  });
  onView(({transfer, known}) => {
    const key = JSON.stringify([transfer, known]);
    if (key === drawn) return;
    drawn = key;
    curves = Object.entries(transfer.colours).map(([colour, curve]) =>
      ({colour, from: curve.from_volts, to: curve.to_volts, fromCode: curve.from_code, toCode: curve.to_code}));
    const corners = curves.flatMap((curve) => [curve.from, curve.to]).sort((a, b) => a - b);
    // Ends that move in steps let the eye see the curve move.
    const low = VOLT_STEP * Math.floor(corners[0] / VOLT_STEP - 0.3);
    const high = VOLT_STEP * Math.ceil(corners[corners.length - 1] / VOLT_STEP + 0.3);
    const volts = [low, ...corners, high];
    const codes = ({from, to, fromCode, toCode}) =>
      volts.map((level) => fromCode + (toCode - fromCode) * Math.max(0, Math.min(1, (level - from) / (to - from || 1))));
    curves = known ? curves : [];
    show(volts, Object.fromEntries(curves.map((curve) => [curve.colour, codes(curve)])), `Volts ${transfer.input.replace(/ the| level/g, '')}`);
    const ranges = curves.map((curve) => `${curve.colour} clips outside ${curve.from.toFixed(3)} to ${curve.to.toFixed(3)} V`);
    byId('transfer').setAttribute('aria-label', ranges.join('; '));
    byId('transfer').title = ranges.join('\n');
  });
}
