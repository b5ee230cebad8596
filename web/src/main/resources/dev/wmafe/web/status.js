// Says how far the values on the page can be believed, and offers the way on.
import {change, refuse} from './changes.js';
import {byId, ignoreSecondClicks, onClick} from './dom.js';
import {readChip, resetChip} from './header.js';
import {currentView, onView, request} from './server.js';
import {JOB_NAMES, withControls, wording} from './wording.js';

const SHADOW = 'These are the values last written, which afe remembers as its "shadow" of the chip.';
const RESTORE = 'It may have lost power, or a job was cut short. The last good state of an earlier run is saved.';
let assumed = '';

/** The status in a few words, its colour, and a sentence or two. */
function describeStatus(view) {
  const {status, job, can_read: canRead, can_restore: canRestore} = view;
  switch (status) {
    case 'stopped':
      return ['Not connected', 'error', ''];
    case 'hung':
      return ['No answer from afe', 'error', 'afe does not answer, so these values may be old. The page carries on when it does.'];
    case 'waiting':
      return ['Waiting for the board', 'warning', 'A request has not been answered yet. Until it is, the chip may not hold the values shown.'];
    case 'running': {
      const captures = `capture ${job.done}${job.expected ? ` of ${job.expected}` : ''}`;
      return [`${JOB_NAMES[job.kind]} running`, 'warning', `${JOB_NAMES[job.kind]}: ${captures}. The values shown are from before it.`];
    }
    case 'unplugged':
      return ['Bridge unplugged', 'error', 'The bridge is gone. These are the last good values, and the page carries on when it returns.'];
    case 'doubt':
      return ['In doubt', 'error', 'The chip may not hold the values shown.'];
    case 'unknown':
      return canRead ?
        ['Chip does not answer', 'error', 'The page carries on when the board is mended.'] :
        ['State unknown', 'error', `This chip cannot be read, so what it holds is not known. ${canRestore ? RESTORE : 'Reset it, or load a profile.'}`];
    default:
      return describeReady(view);
  }
}

function describeReady({read_back: readBack, can_read: canRead, can_restore: canRestore, holder, notice}) {
  const name = readBack ? 'Read back from the chip' : 'Written, not read back';
  if (holder !== null) return [name, 'warning', `In use by ${holder}. Changes from here are refused meanwhile.`];
  if (canRestore) return [name, 'warning', `The chip does not hold what it was last given. ${RESTORE}`];
  if (notice) return [name, 'warning', ''];
  const source = readBack ? 'The chip was read after the last change, and held these values.' :
    `${SHADOW} ${canRead ? 'Read chip checks them.' : 'Nothing can be read to check them.'}`;
  return [name, '', source + assumed];
}

export function showStatus(view) {
  const {status, job, notice} = view;
  const [name, severity, text] = describeStatus(view);
  const live = status === 'ready';
  byId('status').textContent = name;
  byId('status').className = `status ${severity === 'error' ? '' : live && view.read_back ? 'good' : 'unsure'}`;
  byId('banner').className = `banner ${severity}`;
  byId('banner-text').textContent = `${text} ${withControls(notice)}`;
  byId('bench').classList.toggle('stale', !live);
  const canRestore = view.can_restore && view.leased_to === null && (live || status === 'unknown');
  const offers = {
    'progress': status === 'running',
    'cancel': status === 'running',
    'banner-restore': canRestore,
    'banner-keep': canRestore && live,
    'banner-rewrite': status === 'doubt',
    'banner-read': status === 'doubt' && view.can_read,
    'banner-reset': status === 'doubt' || status === 'unknown',
  };
  Object.entries(offers).forEach(([id, offered]) => (byId(id).hidden = !offered));
  if (job?.expected) Object.assign(byId('progress'), {max: job.expected, value: job.done});
  else byId('progress').removeAttribute('value');
}

export function buildStatus(layout) {
  assumed = layout.assumptions.length ? " This chip's register map is assumed from its sibling's." : '';
  const actions = {
    'cancel': cancel,
    'banner-restore': (control) => change(control, 'Restore', 'POST restore'),
    'banner-keep': (control) =>
      change(control, 'Keep these values', 'PUT memory/last-good', {body: () => ({registers: currentView().registers, trusted: true})}),
    'banner-rewrite': (control) => change(control, 'Write them again', 'POST rewrite'),
    'banner-read': readChip,
    'banner-reset': resetChip,
  };
  Object.entries(actions).forEach(([id, action]) => onClick(id, action));
  ignoreSecondClicks(byId('banner'));
  onView(showStatus);
}

/** This needs no turn of the board, so it does not wait behind other requests. */
async function cancel(control) {
  const {problem} = await request(`DELETE jobs/${currentView().job.id}`);
  if (problem) refuse(control, 'Cancel', wording(problem));
}
