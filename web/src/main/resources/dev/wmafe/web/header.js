// The top of the page: the connection, the clocks, undo and profiles.
import {button, byId, describe, download, element, fill, onTyped, showText} from './dom.js';
import {showRefusal} from './refusal.js';
import {change, onView, request} from './server.js';
import {selectTab} from './tabs.js';

const LARGEST_PROFILE = 1 << 20;

const STATUS = {
  unknown: ['State unknown', 'This chip cannot be read, and nothing trusted is saved for it. Reset it, or load a profile.'],
  doubt: ['In doubt', 'The chip may not hold the values shown.'],
  unplugged: ['Bridge unplugged', 'The bridge is gone. These are the last good values, and the page carries on when it returns.'],
  stopped: ['Not connected', ''],
};

export function buildHeader(layout) {
  document.title = `${layout.chip} · afe`;
  byId('chip').textContent = layout.chip;
  for (const route of ['undo', 'read', 'reset']) {
    byId(route).addEventListener('click', () => change(byId(route), route));
  }
  document.addEventListener('keydown', (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === 'z' && !event.target.typing) {
      event.preventDefault();
      byId('undo').click();
    }
  });
  if (layout.assumptions.length) {
    byId('chip').textContent += ' (map assumed)';
    describe(byId('chip'), 'Assumed', layout.assumptions.join(' '));
  }
  describe(byId('read'), 'Read chip', 'Reads every register. That spoils the pixels that pass meanwhile.');
  buildClocks();
  buildProfiles(layout);
  onView((view) => {
    const {status, source, work} = view;
    byId('status').className = `status ${status} ${source}`;
    byId('status').textContent = STATUS[status]?.[0] || (source === 'chip' ? 'Read back from the chip' : 'Shadow only: no read-back');
    byId('description').textContent = work.description || layout.description;
    byId('undo').disabled = !work.canUndo;
    byId('read').hidden = !work.canRead;
    byId('bench').classList.toggle('stale', status !== 'ready');
    showBanner(view);
  });
}

export function showBanner({status, notice, work}) {
  const text = [STATUS[status]?.[1], notice].filter(Boolean).join(' ');
  const offer = (label, route) => {
    const node = button(label, () => change(node, route));
    node.id = `banner-${route}`;
    return node;
  };
  byId('banner').hidden = !text;
  byId('banner').className = `banner ${status}`;
  fill(byId('banner'), [status, text], () => [
    element('span', {}, text),
    ...(status === 'doubt' ? [offer('Write them again', 'restore')] : []),
    ...(status === 'doubt' && work.canRead ? [offer('Read the chip', 'read')] : []),
    ...(status === 'doubt' || status === 'unknown' ? [offer('Reset', 'reset')] : []),
  ]);
}

function buildClocks() {
  const boxes = {mclk: byId('mclk'), pixelRate: byId('pixel-rate')};
  describe(byId('clocks'), 'Clocks', "The board's clocks, such as 24MHz and 4MHz. They are not sent: the rules use them.");
  for (const [name, box] of Object.entries(boxes)) {
    onTyped(box, (typed) => change(box, 'clocks', {values: {mclk: boxes.mclk.shown, pixelRate: boxes.pixelRate.shown, [name]: typed}}));
    onView((view) => showText(box, view.values[name]));
  }
}

function buildProfiles(layout) {
  for (const route of ['load', 'compare']) {
    const picker = byId(`${route}-file`);
    byId(route).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      const [file] = picker.files;
      picker.value = '';
      if (file?.size > LARGEST_PROFILE) {
        showRefusal(byId(route), `${file.name} is over the page's limit of 1 MiB.`, null);
      } else if (file) {
        change(byId(route), route, file);
        if (route === 'compare') selectTab('comparison');
      }
    });
  }
  byId('save').addEventListener('click', async () => {
    const answer = await request('profile');
    if (answer.error) showRefusal(byId('save'), answer.error, null);
    else download(`${layout.chip.toLowerCase()}.toml`, answer.text);
  });
}
