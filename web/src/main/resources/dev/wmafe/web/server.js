// Talks to afe. The page shows only views that came from there, never what it has merely asked for.
import {dismissRefusal, showRefusal} from './refusal.js';
import {isForcible, wording} from './wording.js';

const POLL_MILLIS = 200;
/** Every command takes a lease, and one that is over in a moment is not worth showing. */
const LONG_LEASE_MILLIS = 600;
/** A change that waited longer for a lease would take its user by surprise. */
const WAIT_SECONDS = 2;
const token = new URLSearchParams(location.search).get('token') || '';
const listeners = [];
const waiting = new Map();
let sending = null;
let view = null;
let lost = '';
let leasedSince = 0;
let holder = null;

/** `route` is a method and a path. Resolves to the answer as `value`, or to a `problem`. */
export async function request(route, body = undefined, query = {}) {
  const [method, path] = route.split(' ');
  const isFile = body instanceof Blob;
  const headers = {'Authorization': `Bearer ${encodeURIComponent(token)}`};
  if (body) headers['Content-Type'] = isFile ? 'application/toml' : 'application/json';
  try {
    const response = await fetch(`api/v1/${path}?${new URLSearchParams(query)}`, {method, headers, body: isFile ? body : JSON.stringify(body)});
    if (!response.ok) return {problem: await response.json()};
    const text = await response.text();
    return {value: text && response.headers.get('Content-Type').includes('json') ? JSON.parse(text) : text};
  } catch (unreachable) {
    return {problem: {kind: 'unreachable', findings: []}};
  }
}

/** A request that takes a turn of the board. */
export const requestInTurn = (route, body = undefined, query = {}) => request(route, body, {...query, wait: WAIT_SECONDS});

export function onView(listener) {
  listeners.push(listener);
}

function show() {
  if (!view) return;
  const source = view.read_back && !lost ? 'chip' : 'shadow';
  const shown = {...view, source, holder, ...(lost ? {status: 'stopped', notice: lost} : {})};
  listeners.forEach((listener) => listener(shown));
}

/** Resolves to whether there is anything new to show. */
async function fetchView() {
  const before = [view, lost, holder];
  const {value, problem} = await request('GET view', undefined, view ? {after: view.revision} : {});
  lost = problem ? wording(problem) : '';
  if (value && (!view || value.revision > view.revision)) {
    if (value.leased_to !== view?.leased_to) leasedSince = performance.now();
    view = value;
  }
  holder = view && !lost && performance.now() - leasedSince > LONG_LEASE_MILLIS ? view.leased_to : null;
  return [view, lost, holder].some((now, index) => now !== before[index]);
}

export async function keepInStep() {
  if (await fetchView()) show();
  setTimeout(keepInStep, lost ? 5 * POLL_MILLIS : POLL_MILLIS);
}

/** Whether a change from this control is still on its way. */
export const isPending = (control) => waiting.has(control) || sending === control;

/**
 * Asks for a change. One goes at a time. Those of one `drag` undo as one, and a newer one takes the
 * place of one that is still waiting.
 */
export function change(control, route, body = undefined, drag = '') {
  enqueue(drag ? control : {}, {control, route, body, query: drag ? {undo_group: drag} : {}});
}

function enqueue(key, wish) {
  waiting.set(key, wish);
  if (!sending) sendAll();
}

async function sendAll() {
  for (const [key, wish] of waiting) {
    waiting.delete(key);
    sending = wish.control;
    const {problem} = await requestInTurn(wish.route, wish.body, wish.query);
    await fetchView();
    sending = null;
    if (problem) {
      const force = () => enqueue({}, {...wish, query: {...wish.query, force: true}});
      const inDoubt = problem.kind === 'unreachable' || (problem.status >= 500 && ['doubt', 'unplugged'].includes(view.status));
      showRefusal(wish.control, wording(problem), isForcible(problem) && wish.route !== 'POST jobs' ? force : null, inDoubt);
    } else {
      dismissRefusal();
    }
    show();
  }
}
