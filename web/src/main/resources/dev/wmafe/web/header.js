// The chip's name, and the buttons that act on all of its registers.
import {change} from './changes.js';
import {byId, describe, onClick} from './dom.js';
import {note} from './messages.js';
import {onView} from './server.js';

export const readChip = (control) => change(control, 'Read chip', 'POST refresh', {
  onlyLooks: true, done: ({notice}) => note('Read every register.', notice || 'The chip holds the values shown.'),
});

export const resetChip = (control) => change(control, 'Reset', 'POST reset', {done: () => note('The chip has been reset.')});

export function buildHeader(layout) {
  document.title = `${layout.chip} · afe`;
  byId('chip').textContent = layout.chip;
  describe(byId('chip'), layout.chip, `${layout.description}. ${layout.assumptions.join(' ')}`);
  describe(byId('undo'), 'Undo', 'Writes the settings from before the last step. Ctrl+Z does too, outside a text box.');
  describe(byId('redo'), 'Redo', 'Takes back an Undo. Ctrl+Shift+Z and Ctrl+Y do too, outside a text box.');
  describe(byId('read'), 'Read chip', 'Reads every register. That spoils the pixels that pass meanwhile.');
  describe(byId('reset'), 'Reset', 'Puts every register back to its default.');
  onClick('undo', (control) => change(control, 'Undo', 'POST undo'));
  onClick('redo', (control) => change(control, 'Redo', 'POST redo'));
  onClick('read', readChip);
  onClick('reset', resetChip);
  document.addEventListener('keydown', undoOrRedo);
  onView((view) => {
    byId('undo').disabled = !view.can_undo;
    byId('redo').disabled = !view.can_redo;
    byId('read').disabled = !view.can_read;
  });
}

/** In a text box these keys are the box's own. A key that is held down counts once. */
function undoOrRedo(event) {
  const action = {z: event.shiftKey ? 'redo' : 'undo', y: 'redo'}[event.key?.toLowerCase()];
  if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || event.target.type === 'text') return;
  event.preventDefault();
  if (!event.repeat) byId(action).click();
}
