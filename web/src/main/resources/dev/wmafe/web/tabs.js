// The tabs beside the register map: rules, frames, the script and the comparison.
import {button, byId, download, element, fill} from './dom.js';
import {mark} from './fields.js';
import {change, onView} from './server.js';

const tabs = [...document.querySelectorAll('[role=tab]')];

export function selectTab(panel) {
  for (const tab of tabs) {
    const own = tab.getAttribute('aria-controls');
    tab.setAttribute('aria-selected', own === panel);
    tab.tabIndex = own === panel ? 0 : -1;
    byId(own).hidden = own !== panel;
  }
}

export function buildTabs() {
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => selectTab(tab.getAttribute('aria-controls')));
    tab.addEventListener('keydown', (event) => {
      const step = {ArrowRight: 1, ArrowLeft: tabs.length - 1}[event.key];
      if (step) {
        const next = tabs[(index + step) % tabs.length];
        next.click();
        next.focus();
      }
    });
  });
  selectTab('map');
  byId('save-script').addEventListener('click', () => download('bench.afe', byId('script-text').textContent));
  onView((view) => {
    byId('tab-rules').textContent = view.findings.length ? `Rules (${view.findings.length})` : 'Rules';
    mark(byId('tab-rules'), false, view.findings);
    fill(byId('rules'), view.findings, () => rules(view.findings));
    fill(byId('frames'), view.frames, () => frames(view.frames));
    fill(byId('script-text'), view.script, () => [view.script]);
    fill(byId('comparison'), view.comparison, () => comparison(view.comparison));
  });
}

function table(headings, rows) {
  const cells = (tag, texts) => element('tr', {}, ...texts.map((text) => element(tag, {}, text)));
  const body = element('tbody', {}, ...rows.map((row) => cells('td', row)));
  return element('table', {class: 'list'}, element('thead', {}, cells('th', headings)), body);
}

function rules(remarks) {
  if (!remarks.length) return [element('p', {}, 'No rule is broken. Give the clocks at the top to have them checked too.')];
  return remarks.map((each) => element('p', {class: `remark ${each.severity}`}, `${each.severity}: ${each.message}`));
}

function frames(lines) {
  const rows = lines.map((line) => [line.text, line.failed ? `Failed, and perhaps not sent. ${line.meaning}` : line.meaning]);
  return [table(['Newest first', 'Meaning'], rows.reverse())];
}

function comparison(compared) {
  if (!compared) return [element('p', {}, 'Pick a profile with Compare… to see how the chip differs from it.')];
  const stop = button('Stop comparing', () => change(stop, 'DELETE comparison'));
  const rows = compared.rows.map((row) => [row.subject, row.now, row.profile]);
  stop.className = 'corner';
  return [
    stop,
    element('p', {}, compared.description || 'A profile with no description'),
    compared.rows.length ? table(['Field', 'Now', 'Profile'], rows) : element('p', {}, 'No differences.'),
  ];
}
