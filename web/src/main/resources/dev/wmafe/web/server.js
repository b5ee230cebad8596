// Talks to afe. The page shows only views that came from there, never what it has merely asked for.
import {dismissRefusal, showRefusal} from './refusal.js';

const POLL_MILLIS = 200;
const token = new URLSearchParams(location.search).get('token') || '';
const listeners = [];
const waiting = new Map();
let sending = null;
let view = null;
let lost = '';

/** Resolves to the server's JSON, or to an object with an `error`. */
export async function request(route, body = undefined) {
  try {
    const method = body === undefined ? 'GET' : 'POST';
    const response = await fetch(`internal/${route}`, {method, body, headers: {'X-Afe-Token': token}});
    return await response.json();
  } catch (unreachable) {
    return {error: 'afe ui has stopped. Start it again, and open the new address.'};
  }
}

export function onView(listener) {
  listeners.push(listener);
}

function show(next) {
  if (next?.version && (!view || next.version > view.version)) view = next;
  if (view) {
    const shown = lost ? {...view, status: 'stopped', source: 'shadow', notice: lost} : view;
    listeners.forEach((listener) => listener(shown));
  }
}

export async function keepInStep() {
  const answer = await request(`view?since=${view?.version}`);
  const wasLost = lost;
  lost = answer.error || '';
  if (answer.version || lost !== wasLost) show(answer);
  setTimeout(keepInStep, lost ? 5 * POLL_MILLIS : POLL_MILLIS);
}

/** Whether a change from this control is still on its way. */
export const isPending = (control) => waiting.has(control) || sending === control;

/**
 * Asks for a change. One goes at a time, and with `latestOnly` a control's newer value takes the
 * place of one that is still waiting.
 */
export function change(control, route, body = {}, latestOnly = false) {
  const encoded = body instanceof Blob ? body : JSON.stringify(body);
  waiting.set(latestOnly ? control : {}, {control, route, encoded});
  if (!sending) sendAll();
}

async function sendAll() {
  for (const [key, {control, route, encoded}] of waiting) {
    waiting.delete(key);
    sending = control;
    const answer = await request(route, encoded);
    sending = null;
    if (answer.error) {
      const force = () => {
        waiting.set({}, {control, route: `${route}?force`, encoded});
        if (!sending) sendAll();
      };
      const inDoubt = ['doubt', 'unplugged'].includes(answer.view?.status);
      showRefusal(control, answer.error, answer.forcible ? force : null, inDoubt);
    } else {
      dismissRefusal();
    }
    show(answer.view || answer);
  }
}
