// The note beside a control whose change was refused or failed.
import {button, byId, element} from './dom.js';

const GAP = 6;
let owner = null;

export function dismissRefusal() {
  const note = byId('refusal');
  if (note.contains(document.activeElement)) owner.focus();
  note.hidden = true;
}

/** `force`, if given, sends the change all the same. A change `inDoubt` may have reached the chip. */
export function showRefusal(control, message, force, inDoubt = false) {
  const note = byId('refusal');
  const close = button('Close', dismissRefusal);
  owner = control;
  note.replaceChildren(element('b', {}, inDoubt ? 'Not confirmed' : 'Not applied'), element('p', {}, message), close);
  if (force) note.append(button('Send it anyway', force));
  note.hidden = false;
  const beside = control.getBoundingClientRect();
  const fitsBelow = beside.bottom + GAP + note.offsetHeight < innerHeight;
  note.style.left = `${Math.max(GAP, Math.min(beside.left - 40, innerWidth - note.offsetWidth - GAP))}px`;
  note.style.top = `${Math.max(GAP, fitsBelow ? beside.bottom + GAP : beside.top - GAP - note.offsetHeight)}px`;
  if (force) close.focus();
}

document.addEventListener('keydown', (event) => event.key === 'Escape' && dismissRefusal());
