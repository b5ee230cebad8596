// Text boxes that send only what was meant, and the units that a bare number has in them.
import {isPending, refuse} from './changes.js';

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/i;

/** The first of `takes` is the box's own. */
export const UNITS = {
  gain: {label: '×', takes: ['x', 'dB'], show: (ratio) => ratio.toFixed(3)},
  offset: {label: 'mV', takes: ['mV', 'V', 'uV'], show: (volts) => (1000 * volts).toFixed(1)},
  clock: {label: 'MHz', takes: ['MHz', 'kHz', 'Hz', 'MSPS'], show: (hertz) => String(Number((hertz / 1e6).toPrecision(12)))},
  supply: {label: 'V', takes: ['V', 'mV']},
};

/** What was typed, with its unit. Anything else is refused here, since the API would take it for a code. */
export function withUnit(box, name, typed, {takes}) {
  const [, number, unit] = NUMBER.exec(typed.replace(/[−–]/, '-').replace('×', 'x').replace(/[µμ]/, 'u')) || [];
  const known = number && takes.find((each) => each.toLowerCase() === (unit || takes[0]).toLowerCase());
  if (known) return number + known;
  const comma = typed.includes(',') ? ' Write decimals with a point.' : '';
  refuse(box, name, `'${typed}' is not a number in ${takes.join(' or ')}.${comma}`);
  return null;
}

/** A whole number in decimal or after 0x, or null after a refusal. */
export function asCode(box, name, typed, signed = false) {
  const [, minus, digits] = /^(?:\+|([-−]))?(\d{1,9}|0x[\da-f]{1,7})$/i.exec(typed) || [];
  if (digits && (signed || !minus)) return minus ? -Number(digits) : Number(digits);
  refuse(box, name, `'${typed}' is not a code. Give a whole number${signed ? '' : ' from 0 up'}.`);
  return null;
}

/** Shows a value in a text box, unless the user is in the middle of typing another. */
export function showText(box, text) {
  box.shown = text;
  if (box.typing || box.value === text) return;
  box.value = text;
  // Or the next keys would be added to it.
  if (document.activeElement === box) box.select();
}

/**
 * Calls `commit` with what was typed, on Enter or on moving to another control. Until that is
 * confirmed, the old value is back. While `sendsAgain` holds, Enter alone commits the value shown.
 */
export function onTyped(box, commit, sendsAgain = () => false) {
  let interrupted = false;
  const setTyping = (typing) => {
    box.typing = typing;
    interrupted = false;
    box.classList.toggle('unsent', typing);
  };
  const finish = (keep) => {
    const typed = box.value.trim();
    setTyping(false);
    box.value = box.shown;
    if (keep) commit(typed);
  };
  box.shown = '';
  box.addEventListener('input', () => setTyping(true));
  box.addEventListener('focus', () => box.typing || box.select());
  box.addEventListener('blur', () => {
    if (!box.typing) return;
    // A box keeps the document's focus when the user goes to another tab or window.
    if (document.activeElement === box) {
      interrupted = true;
    } else if (interrupted) {
      refuse(box, `'${box.value}'`, 'It was left half typed. Type it again, and press Enter.');
      finish(false);
    } else {
      finish(true);
    }
  });
  box.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    if (event.key === 'Tab') interrupted = false;
    if (event.key === 'Escape' && box.typing) event.stopPropagation();
    if (event.key === 'Enter' || event.key === 'Escape') {
      finish(event.key === 'Enter' && (box.typing || (sendsAgain() && !isPending(box))));
      box.select();
    }
  });
}
