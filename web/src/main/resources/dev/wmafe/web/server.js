// Talks to afe. The page shows only views that came from there, never what it has merely asked for.
import {wording} from './wording.js';

const POLL_MILLIS = 200;
/** With no answer for this long, what the page shows may no longer be so. */
const HUNG_MILLIS = 2000;
const PATIENCE_MILLIS = 15000;
/** Every command takes a lease, and one that is over in a moment is not worth showing. */
const LONG_LEASE_MILLIS = 600;
const token = new URLSearchParams(location.search).get('token') || '';
const listeners = [];
const inFlight = new Set();
let view = null;
let trouble = null;
let leasedSince = 0;
let holder = null;
let waiting = false;

/**
 * `route` is a method and a path. Resolves to the answer as `value`, or to a `problem`. With a
 * `patience` of 0 it waits for as long as the server answers others.
 */
export async function request(route, {body, query = {}, patience = PATIENCE_MILLIS} = {}) {
  const [method, path] = route.split(' ');
  const isFile = body instanceof Blob;
  const headers = {'Authorization': `Bearer ${encodeURIComponent(token)}`};
  if (body) headers['Content-Type'] = isFile ? 'application/toml' : 'application/json';
  const stop = new AbortController();
  const timer = patience && setTimeout(() => stop.abort(), patience);
  inFlight.add(stop);
  try {
    const options = {method, headers, body: isFile ? body : JSON.stringify(body), signal: stop.signal};
    const response = await fetch(`api/v1/${path}?${new URLSearchParams(query)}`, options);
    if (!response.ok) return {problem: await response.json()};
    if (response.status === 204) return {};
    return {value: await (response.headers.get('Content-Type').includes('json') ? response.json() : response.blob())};
  } catch (failure) {
    return {problem: {kind: stop.signal.aborted ? 'no_answer' : 'unreachable', findings: []}};
  } finally {
    clearTimeout(timer);
    inFlight.delete(stop);
  }
}

export function onView(listener) {
  listeners.push(listener);
}

/** The server's view, with what only the page knows. Its `status` is ready only if the values are live. */
export function currentView() {
  const busy = view.job?.status === 'running' ? 'running' : waiting ? 'waiting' : view.status;
  // The script starts from the first state that is known. Until then the values are only defaults.
  return {...view, holder, board: view.status, known: view.script !== '', status: busy, ...trouble};
}

export function show() {
  if (!view) return;
  const shown = currentView();
  listeners.forEach((listener) => listener(shown));
}

export const isConnected = () => view !== null && trouble === null;

/** While a change is overdue, the chip may hold either its value or the old one. */
export function setWaiting(overdue) {
  waiting = overdue;
  show();
}

/** Resolves to whether there is anything new to show. */
export async function fetchView() {
  const summary = () => JSON.stringify([view?.revision, trouble, holder]);
  const before = summary();
  let hung = false;
  const timer = setTimeout(() => {
    hung = true;
    trouble = trouble || {status: 'hung', notice: ''};
    show();
  }, HUNG_MILLIS);
  const {value, problem} = await request('GET view', {query: view ? {after: view.revision} : {}});
  clearTimeout(timer);
  if (problem?.kind === 'no_answer') inFlight.forEach((stop) => stop.abort());
  else trouble = problem ? {status: 'stopped', notice: wording(problem)} : null;
  if (value && (!view || value.revision > view.revision)) {
    if (value.leased_to !== view?.leased_to) leasedSince = performance.now();
    view = value;
  }
  holder = isConnected() && performance.now() - leasedSince > LONG_LEASE_MILLIS ? view.leased_to : null;
  return hung || summary() !== before;
}

export async function keepInStep() {
  try {
    if (await fetchView()) show();
  } finally {
    setTimeout(keepInStep, trouble ? 5 * POLL_MILLIS : POLL_MILLIS);
  }
}

// A hidden tab's timers are slowed, so its view may be a minute old.
document.addEventListener('visibilitychange', async () => view && !document.hidden && await fetchView() && show());
