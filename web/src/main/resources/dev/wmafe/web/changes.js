// Sends what the user asks for, one at a time and in order, and says what became of each.
import {failureCount, tell, withdraw} from './messages.js';
import {currentView, fetchView, isConnected, request, setWaiting, show} from './server.js';
import {isForcible, withControls, wording} from './wording.js';

/** A change that waited longer for a lease would take its user by surprise. */
const WAIT_SECONDS = 2;
const OVERDUE_MILLIS = 1000;
const GRACE_MILLIS = 2000;
const queue = [];
let sending = null;
let failuresAtPress = 0;

// Pressing a button first commits the box that had the focus, and that may fail.
for (const type of ['pointerdown', 'keydown']) {
  document.addEventListener(type, () => (failuresAtPress = failureCount()), true);
}

/** Whether a change from this control is still on its way. */
export const isPending = (control) => sending?.control === control || queue.some((wish) => wish.control === control);

/**
 * Asks for a change, which `what` names in messages. Of the options, `body` may be a function, to be
 * called once earlier changes are done; it gives null to send nothing. Changes of one `drag` undo as
 * one, and a newer one takes the place of one that still waits. One that `needsEarlier` is dropped if
 * an earlier one fails. One that `onlyLooks` cannot leave the chip in doubt. `done` gets the answer,
 * and `failed` the problem.
 */
export function change(control, what, route, options = {}) {
  const wish = {control, what, route, failures: failuresAtPress, ...options};
  if (wish.drag && queue[queue.length - 1]?.drag === wish.drag) queue.pop();
  queue.push(wish);
  control.classList.add('pending');
  if (!sending) sendAll();
}

/** For what the page itself will not send. */
export function refuse(control, what, text) {
  tell(control, {severity: 'error', heading: `Not sent: ${what}.`, text});
}

async function sendAll() {
  while (queue.length) {
    sending = queue.shift();
    const {control} = sending;
    try {
      await send(sending);
    } finally {
      sending = null;
      control.classList.toggle('pending', isPending(control));
      show();
    }
  }
}

async function send(wish) {
  const {control, what, route, drag} = wish;
  if (!isConnected() && !await comesBack()) return refuse(control, what, 'afe does not answer. Try again when it does.');
  if (wish.needsEarlier && failureCount() > wish.failures) return refuse(control, what, 'The change before it failed.');
  const body = typeof wish.body === 'function' ? wish.body() : wish.body;
  if (body === null) return undefined;
  const query = {...wish.query, ...(drag && {undo_group: drag}), wait: WAIT_SECONDS};
  const overdue = setTimeout(() => setWaiting(true), OVERDUE_MILLIS);
  const {value, problem} = await request(route, {body, query});
  await fetchView();
  clearTimeout(overdue);
  setWaiting(false);
  return problem ? reportFailure(wish, problem) : reportSuccess(wish, value);
}

/** A hiccup must not lose a change, and a long silence must not let one go out when it is forgotten. */
async function comesBack() {
  const answered = await Promise.race([fetchView().then(() => true), new Promise((resolve) => setTimeout(resolve, GRACE_MILLIS))]);
  return Boolean(answered) && isConnected();
}

function reportSuccess({control, what, done}, answer) {
  withdraw(control);
  const {findings} = currentView();
  // A broken rule has a message of its own, for as long as it holds.
  const warnings = (answer?.warnings || []).filter((warning) => !findings.some((each) => warning.includes(each.message)));
  done?.(answer);
  if (warnings.length) tell(warnings, {severity: 'warning', heading: `Done: ${what}.`, text: withControls(warnings.join(' '))});
}

function reportFailure(wish, problem) {
  const unanswered = !problem.status;
  const inDoubt = unanswered || (problem.status >= 500 && problem.kind !== 'closed');
  const verdict = wish.onlyLooks ? 'Failed' : inDoubt ? 'Not confirmed' : 'Not applied';
  const forcible = isForcible(problem) && wish.route !== 'POST jobs' && !wish.query?.force;
  const force = () => change(wish.control, wish.what, wish.route, {...wish, needsEarlier: false, query: {...wish.query, force: true}});
  tell(wish.control, {
    severity: 'error',
    heading: `${verdict}: ${wish.what}.`,
    text: unanswered && isConnected() ? 'Its answer was lost, so it may have been done. The page shows what afe has now.' : wording(problem),
    subjects: [...problem.findings.map((finding) => finding.subject), ...(wish.suspects?.(problem) || [])],
    force: forcible ? force : null,
  });
  wish.failed?.(problem);
}
