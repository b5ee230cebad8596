// Captures over and over for whichever viewer is in sight, and says so when what it shows is not live.
// The next capture is asked for only once the last is drawn, so nothing ever queues.
import {byId, describe, onClick, timeOf} from './dom.js';
import {note} from './messages.js';
import {onView} from './server.js';
import {NO_PIXELS, wording} from './wording.js';

const PAUSE_MILLIS = 100;
const RETRY_MILLIS = 2000;
const OVERDUE_MILLIS = 2000;
/** A capture may lag a slider by this much before it counts as old. */
const LAG_MILLIS = 800;
const LIGHTS = {white: 'lit', dark: 'dark'};

let obstacle = 'Connecting';
let settings = '';
let changedAt = 0;
/** Only picking a light takes the lamp from whoever has switched it. */
let yieldsLamp = false;

export function pause() {
  byId('light').value = '';
  byId('light').dispatchEvent(new Event('change'));
}

/**
 * A viewer has a `panel` and an `overlay`, and can `capture`, `show` what that gave, and `clear`. It may
 * `refresh` what it shows while nothing is captured.
 */
export function keepCapturing(viewers, {source}) {
  const light = byId('light');
  const inSight = () => viewers.find((viewer) => !viewer.panel.hidden);
  const judge = () => showFreshness(inSight(), source?.live === false);
  describe(light, 'Light', 'Captures over and over, lit or dark. A lamp that afe can switch is switched; otherwise cover the sensor yourself.');
  light.value = sessionStorage.getItem('light') ?? 'white';
  light.addEventListener('change', () => {
    sessionStorage.setItem('light', light.value);
    yieldsLamp = false;
    viewers.filter((viewer) => light.value && viewer.taken?.light !== light.value).forEach((viewer) => forget(viewer, ''));
    judge();
  });
  viewers.forEach((viewer) => onClick(`tab-${viewer.panel.id}`, judge));
  onView((view) => {
    const registers = JSON.stringify(view.registers);
    if (registers !== settings) [settings, changedAt] = [registers, performance.now()];
    obstacle = obstacleIn(view);
    light.disabled = !view.can_capture;
    judge();
  });
  setInterval(judge, 250);

  const next = async () => {
    let failed = false;
    try {
      if (!obstacle && light.value && !document.hidden) failed = await capture(inSight(), light.value);
      else await inSight().refresh?.();
      judge();
    } finally {
      setTimeout(next, failed ? RETRY_MILLIS : PAUSE_MILLIS);
    }
  };
  next();
}

function obstacleIn({status, leased_to: leasedTo, can_capture: canCapture}) {
  if (!canCapture) return NO_PIXELS;
  if (status === 'running' || status === 'waiting' || leasedTo !== null) return 'Nothing is captured while the board is busy.';
  return status === 'ready' ? '' : 'Nothing is captured until it is known what the chip holds.';
}

function forget(viewer, failure) {
  Object.assign(viewer, {taken: null, failure});
  viewer.clear();
}

/** Resolves to whether it failed. */
async function capture(viewer, light) {
  const asked = {light, settings, at: performance.now()};
  const query = {wait: 0, yield_lamp: yieldsLamp};
  yieldsLamp = true;
  const {value, problem} = await viewer.capture({body: {light}, query, patience: 0});
  if (problem) yieldsLamp = yieldsLamp && query.yield_lamp;
  if (![light, ''].includes(byId('light').value)) return false;
  if (!value && !problem && yieldsLamp) {
    pause();
    note('The captures are paused.', 'The lamp was switched from elsewhere. Pick a light to go on.');
  }
  if (value) {
    viewer.taken = {...asked, arrived: performance.now(), time: new Date()};
    viewer.failure = '';
    viewer.show(value);
  }
  // A lease, a job or a change only costs this one capture.
  const failed = Boolean(problem) && !['busy', 'interrupted'].includes(problem.kind);
  if (failed) forget(viewer, wording(problem));
  return failed;
}

function showFreshness({taken, failure, overlay, panel}, isRecording) {
  const paused = !byId('light').value;
  const now = performance.now();
  const outdated = taken && taken.settings !== settings && now - Math.min(changedAt, taken.arrived) > LAG_MILLIS;
  // A slow source is overdue only by its own measure.
  const overdue = taken && !paused && now - taken.arrived > Math.max(OVERDUE_MILLIS, 2 * (taken.arrived - taken.at));
  const blocked = taken && !paused && obstacle && now - taken.arrived > LAG_MILLIS;
  const old = Boolean(outdated || overdue || blocked);
  panel.classList.toggle('old', old);
  const when = taken && `${LIGHTS[taken.light]}, at ${timeOf(taken.time)}`;
  const age = outdated ? 'before the last change' : old ? `old: ${when}` : taken && paused ? when : '';
  setText(byId('age'), isRecording ? 'a recording, not live' : age);
  overlay.hidden = Boolean(taken);
  overlay.classList.toggle('error', Boolean(failure) && !obstacle);
  setText(overlay, taken ? '' : obstacle || failure || (paused ? 'Paused.' : 'Waiting for the first line…'));
}

/** Leaves a selection alone. A program gives the cause of its failure last, so the end is put in sight. */
function setText(node, text) {
  if (node.textContent === text) return;
  node.textContent = text;
  node.scrollTop = node.scrollHeight;
}
