// The top of the page: the connection, the clocks, undo and profiles.
import {button, byId, describe, download, element, fill, onTyped, showText} from './dom.js';
import {showRefusal} from './refusal.js';
import {change, onView, requestInTurn} from './server.js';
import {selectTab} from './tabs.js';
import {wording} from './wording.js';

const LARGEST_PROFILE = 1 << 20;

const ROUTES = {
  undo: 'POST undo', read: 'POST refresh', reset: 'POST reset', restore: 'POST rewrite', load: 'PUT profile', compare: 'PUT comparison',
};

const STATUS = {
  unknown: ['State unknown', 'This chip cannot be read, and nothing trusted is saved for it. Reset it, or load a profile.'],
  doubt: ['In doubt', 'The chip may not hold the values shown.'],
  unplugged: ['Bridge unplugged', 'The bridge is gone. These are the last good values, and the page carries on when it returns.'],
  stopped: ['Not connected', ''],
};

export function buildHeader(layout) {
  document.title = `${layout.chip} · afe`;
  byId('chip').textContent = layout.chip;
  for (const action of ['undo', 'read', 'reset']) {
    byId(action).addEventListener('click', () => change(byId(action), ROUTES[action]));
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
    const {status, source, holder} = view;
    byId('status').className = `status ${status} ${source}`;
    byId('status').textContent = STATUS[status]?.[0] || (source === 'chip' ? 'Read back from the chip' : 'Shadow only: no read-back');
    byId('holder').hidden = holder === null;
    byId('holder').textContent = `In use by ${holder}`;
    byId('description').textContent = view.description || layout.description;
    byId('undo').disabled = !view.can_undo;
    byId('read').hidden = !view.can_read;
    byId('bench').classList.toggle('stale', status !== 'ready');
    showBanner(view);
  });
}

export function showBanner({status, notice, can_read: canRead}) {
  const text = [STATUS[status]?.[1], notice].filter(Boolean).join(' ');
  const offer = (label, action) => {
    const node = button(label, () => change(node, ROUTES[action]));
    node.id = `banner-${action}`;
    return node;
  };
  byId('banner').hidden = !text;
  byId('banner').className = `banner ${status}`;
  fill(byId('banner'), [status, text], () => [
    element('span', {}, text),
    ...(status === 'doubt' ? [offer('Write them again', 'restore')] : []),
    ...(status === 'doubt' && canRead ? [offer('Read the chip', 'read')] : []),
    ...(status === 'doubt' || status === 'unknown' ? [offer('Reset', 'reset')] : []),
  ]);
}

function rate(hertz) {
  if (hertz === null) return '';
  const [scale, unit] = hertz >= 1e6 ? [1e6, 'MHz'] : hertz >= 1e3 ? [1e3, 'kHz'] : [1, 'Hz'];
  return `${Number((hertz / scale).toFixed(4))}${unit}`;
}

function buildClocks() {
  const boxes = {mclk_hz: byId('mclk'), pixel_rate_hz: byId('pixel-rate')};
  describe(byId('clocks'), 'Clocks', "The board's clocks, such as 24MHz and 4MHz. They are not sent: the rules use them.");
  for (const [name, box] of Object.entries(boxes)) {
    onTyped(box, (typed) => change(box, 'PATCH setup', {[name]: typed || null}));
    onView((view) => showText(box, rate(view.setup[name])));
  }
}

function buildProfiles(layout) {
  for (const action of ['load', 'compare']) {
    const picker = byId(`${action}-file`);
    byId(action).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      const [file] = picker.files;
      picker.value = '';
      if (file?.size > LARGEST_PROFILE) {
        showRefusal(byId(action), `${file.name} is over the page's limit of 1 MiB.`, null);
      } else if (file) {
        change(byId(action), ROUTES[action], file);
        if (action === 'compare') selectTab('comparison');
      }
    });
  }
  byId('save').addEventListener('click', async () => {
    const {value, problem} = await requestInTurn('GET profile');
    if (problem) showRefusal(byId('save'), wording(problem), null);
    else download(`${layout.chip.toLowerCase()}.toml`, value);
  });
}
