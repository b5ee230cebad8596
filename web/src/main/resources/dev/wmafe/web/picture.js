// The live picture: the newest lines, their references and their download.
import {change} from './changes.js';
import {COLOURS} from './chart.js';
import {byId, count, describe, download, element, fill, onClick} from './dom.js';
import {tell} from './messages.js';
import {onView, request} from './server.js';
import {withControls, wording} from './wording.js';
import {zoomable} from './zoom.js';

const RECORDING = 'This is a recording. It follows neither the registers nor the light, and cannot be flat-fielded here.';
const UNMARKED = 'This source does not know where a line starts, so the picture may slide and cannot be flat-fielded. ' +
  'Use one that does, such as bridge: with start=, or layout=framed.';

/** Returns a viewer, as keepCapturing takes it. */
export function buildPicture(layout, bridge) {
  const flat = byId('flat');
  const owner = crypto.randomUUID();
  let shown = null;
  let askedWith = '';
  let lastJob = '';
  const wish = () => `${flat.checked} ${lastJob}`;
  const draw = zoomable(byId('canvas'), (x, y) => (byId('under-pointer').textContent = shown && x !== null ? codesAt(shown, x, y) : ''));

  function ask(route, options = {}) {
    askedWith = wish();
    return request(route, {...options, query: {...options.query, owner, flat: flat.checked}});
  }

  function show(picture) {
    shown = picture?.pixels ? {...picture, codes: atob(picture.codes)} : null;
    draw(shown && {image: imageOf(shown), lost: shown.lost, pauses: shown.pauses});
    byId('focus').textContent = shown && shown.focus !== null ? `Focus ${shown.focus.toFixed(2)}%` : '';
    byId('save-picture').disabled = !shown;
    const notes = picture ? notesOn(picture, flat.checked, bridge.source) : [];
    fill(byId('picture-notes'), notes, () => notes.map(([kind, text]) => element('p', {class: kind}, withControls(text))));
  }

  buildReferences(bridge);
  describe(byId('flat-label'), 'Flat-field', "Takes out each pixel's own dark level and response, and fills in bad pixels. It needs both references, taken at the present settings.");
  describe(byId('focus'), 'Focus', 'The rms difference between pixels two apart, in percent of white. For one scene and light, higher is sharper.');
  describe(byId('canvas'), 'Picture', 'Pixels run across and lines down. Zoom with the wheel or + and −; move by dragging or with the arrows. A tick at the right edge is a pause in reading, in which lines may have been dropped.');
  describe(byId('save-picture'), 'Download', 'Saves the newest lines as a 16-bit PNG, in which lost lines are black. Pause first to keep exactly those shown.');
  onClick('save-picture', () => {
    const name = `${layout.chip.toLowerCase()}-${shown.flat ? 'flat' : 'raw'}.png`;
    request('GET picture.png', {query: {owner, flat: shown.flat}}).then(({value, problem}) => (value ? download(name, value) : failDownload(problem)));
  });
  onView(({job}) => (lastJob = job?.kind === 'reference' ? `${job.id} ${job.status}` : lastJob));
  show(null);
  return {
    panel: byId('picture'),
    overlay: byId('no-picture'),
    capture: (options) => ask('POST picture', options),
    refresh: async () => {
      const {value} = shown && askedWith !== wish() ? await ask('GET picture') : {};
      if (value) show(value);
    },
    show,
    clear: () => show(null),
  };
}

function failDownload(problem) {
  tell(byId('save-picture'), {severity: 'error', heading: 'Failed: Download.', text: wording(problem)});
}

function buildReferences({source}) {
  const cover = source?.switches_light ? 'The light is put out for it.' : 'Nothing switches the light, so cover the sensor first.';
  for (const [light, advice] of [['dark', cover], ['white', 'Show the sensor something evenly white first.']]) {
    const control = byId(`take-${light}`);
    describe(control, `Take ${light}`, `Averages 32 lines for the flat-field's ${light} reference. ${advice}`);
    control.addEventListener('click', () => change(control, `Take ${light}`, 'POST jobs', {body: {kind: 'reference', light}, needsEarlier: true}));
    onView(({status}) => (control.disabled = !source || status === 'running'));
  }
}

function notesOn(picture, wantsFlat, source) {
  const {pixels, lines, flat, lost, losses, doubts, why_not_flat: whyNotFlat} = picture;
  const obstacle = !source.live ? RECORDING : source.marks_lines ? '' : UNMARKED;
  return [
    ['', `${count(lines, 'line')} of ${count(pixels, 'pixel')}, ${flat ? 'flat-fielded' : 'raw'}. White is ${picture.white}.`],
    ...(obstacle ? [['doubt', obstacle]] : []),
    ...(wantsFlat && whyNotFlat && !obstacle ? [['doubt', `Not flat-fielded. ${whyNotFlat}`]] : []),
    ...(losses.length ? [['lost', `Lost lines touch ${count(lost.length, 'row')}, marked in this colour. ${losses.slice(0, 3).join(' ')}`]] : []),
    ...doubts.map((doubt) => ['doubt', doubt]),
  ];
}

/** `codes` has two bytes for each, the high one first. */
const codeOf = (codes, index) => codes.charCodeAt(2 * index) << 8 | codes.charCodeAt(2 * index + 1);

function imageOf({pixels, lines, columns, white, codes}) {
  const image = new ImageData(pixels, lines);
  const {data} = image;
  const scale = 255 / white;
  for (let pixel = 0, at = 0; pixel < pixels * lines; pixel++, at += columns) {
    const first = codeOf(codes, at) * scale;
    data[4 * pixel] = first;
    data[4 * pixel + 1] = columns > 1 ? codeOf(codes, at + 1) * scale : first;
    data[4 * pixel + 2] = columns > 2 ? codeOf(codes, at + 2) * scale : columns > 1 ? 0 : first;
    data[4 * pixel + 3] = 255;
  }
  return image;
}

function codesAt({pixels, columns, codes, lost, first_pixel: first}, x, y) {
  const levels = COLOURS.slice(0, columns).map((colour, column) =>
    `${columns > 1 ? colour : 'code'} ${codeOf(codes, (y * pixels + x) * columns + column)}`);
  return `Pixel ${first + x}, line ${y}: ${lost.includes(y) ? 'lost' : levels.join(', ')}`;
}
