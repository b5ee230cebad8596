// The tabs that only show: rules, frames, the script and the comparison.
import {button, byId, download, element, fill, onClick} from './dom.js';
import {mark} from './fields.js';
import {stopComparing} from './profiles.js';
import {onView} from './server.js';

export function buildLists(layout) {
  onClick('save-script', () => download('bench.afe', byId('script-text').textContent));
  onView((view) => {
    const live = view.status === 'ready';
    byId('tab-rules').textContent = view.findings.length ? `Rules (${view.findings.length})` : 'Rules';
    mark(byId('tab-rules'), false, view.findings);
    fill(byId('rules'), [view.findings, view.known], () => rules(view));
    fill(byId('frames'), view.frames, () => frames(view.frames));
    fill(byId('script-text'), view.script, () => [view.script]);
    byId('save-script').disabled = !view.known;
    fill(byId('comparison'), [view.comparison, live], () => comparison(layout, view.comparison, live));
  });
}

function table(headings, rows) {
  const cells = (tag, texts) => element('tr', {}, ...texts.map((text) => element(tag, {}, text)));
  const body = element('tbody', {}, ...rows.map((row) => cells('td', row)));
  return element('table', {class: 'list'}, element('thead', {}, cells('th', headings)), body);
}

function rules({findings, known}) {
  if (!known) return [element('p', {}, 'Nothing can be checked until it is known what the chip holds.')];
  if (!findings.length) return [element('p', {}, 'No rule is broken. The clocks are checked too, if they are given.')];
  return findings.map((each) => element('p', {class: `remark ${each.severity}`}, `${each.severity}: ${each.message}`));
}

function frames(lines) {
  const rows = lines.map((line) => [line.text, line.failed ? `Failed, and perhaps not sent. ${line.meaning}` : line.meaning]);
  return [table(['Newest first', 'Meaning'], rows.reverse())];
}

function comparison(layout, compared, live) {
  if (!compared) return [element('p', {}, 'Pick a profile with Compare… to see how the chip differs from it.')];
  const stop = button('Stop comparing', () => stopComparing(stop), {class: 'corner'});
  const title = element('p', {}, element('b', {}, compared.name), ' ', compared.description);
  if (!live) return [stop, title, element('p', {}, 'It cannot be compared just now, since the chip may not hold the values shown.')];
  const label = (subject) => layout.fields.find((field) => field.name === subject)?.label || '';
  const rows = compared.rows.map(({subject, now, profile}) => [subject, label(subject), now, profile]);
  return [stop, title, rows.length ? table(['Setting', '', 'Now', 'In the file'], rows) : element('p', {}, 'No differences.')];
}
