// The list at the foot of the page. A refusal stays until it is closed, or its own control succeeds.
import {button, byId, element, fill, ignoreSecondClicks, timeOf} from './dom.js';
import {currentView, onView} from './server.js';
import {JOB_NAMES, withControls} from './wording.js';

/** By the control or other key that each is about, oldest first. */
const messages = new Map();
const seen = new Set();
const NOTE = 'note';
const JOB = 'job';
let failures = 0;
let serial = 0;

export const failureCount = () => failures;

/** `subjects` are fields and clocks to mark, and `force` sends a refused change all the same. */
export function tell(key, {severity = '', heading, text = '', subjects = [], force = null, time = new Date()}) {
  if (severity === 'error' && key !== JOB) failures++;
  messages.delete(key);
  messages.set(key, {severity, heading, text, subjects, force, time, serial: serial++});
  render();
}

/** News of a success, which the next change outdates. */
export const note = (heading, text = '') => tell(NOTE, {heading, text});

export function withdraw(key) {
  messages.delete(key);
  messages.delete(NOTE);
  render();
}

function close(keys) {
  keys.forEach((key) => messages.delete(key));
  render();
}

export function buildMessages() {
  ignoreSecondClicks(byId('messages'));
  document.addEventListener('keydown', (event) => event.key === 'Escape' && close([...messages.keys()]));
  onView(({job, log}) => {
    // A job may yet take a warning into its summary.
    for (const {time, text} of job?.status === 'running' ? [] : log.filter(isNews)) {
      tell(text, {severity: 'warning', heading: 'Warning.', text: withControls(text), time: new Date(time)});
    }
    if (!job || job.status === 'running') {
      messages.delete(JOB);
    } else if (isNews(job.id)) {
      const severity = {succeeded: '', cancelled: 'warning'}[job.status] ?? 'error';
      const heading = `${JOB_NAMES[job.kind]} ${job.status === 'succeeded' ? 'done' : job.status}.`;
      tell(JOB, {severity, heading, text: withControls(job.summary)});
    }
    render();
  });
}

function isNews(what) {
  const key = JSON.stringify(what);
  return !seen.has(key) && Boolean(seen.add(key));
}

function render() {
  const {findings} = currentView();
  const newestFirst = [...messages].reverse();
  fill(byId('messages'), [newestFirst.map(([, message]) => message.serial), findings], () => [
    ...newestFirst.map(([key, message]) => row(key, message)),
    ...findings.map(({severity, message}) =>
      element('div', {class: `message ${severity}`}, element('p', {}, element('b', {}, 'Rule.'), ' ', message))),
  ]);
  const refusals = newestFirst.filter(([, message]) => message.severity === 'error');
  const subjects = refusals.flatMap(([, message]) => message.subjects);
  const marked = new Set([
    ...refusals.map(([key]) => key).filter((key) => key instanceof Element),
    ...[...document.querySelectorAll('[data-subject]')].filter((node) => subjects.includes(node.dataset.subject)),
  ]);
  for (const node of [...document.querySelectorAll('.refused'), ...marked]) node.classList.toggle('refused', marked.has(node));
}

/** A program's output has the cause at its end, which must be in sight. */
function abridged(text) {
  const lines = text.split('\n');
  return lines.length > 4 ? `${lines[0]} …\n${lines.slice(-2).join('\n')}` : text;
}

function row(key, {severity, heading, text, force, time}) {
  const words = element('p', {}, element('time', {}, timeOf(time)), ' ', element('b', {}, heading), ' ', abridged(text));
  words.title = text;
  const node = element('div', {class: `message ${severity}`}, words);
  if (force) node.append(button('Send it anyway', force, {class: 'force'}));
  node.append(button('×', () => close([key]), {'aria-label': 'Close'}));
  return node;
}
