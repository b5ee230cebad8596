// Loading, saving and comparing profiles, and the description that a saved one gets.
import {onTyped, showText} from './boxes.js';
import {change, refuse} from './changes.js';
import {byId, describe, download, onClick} from './dom.js';
import {note} from './messages.js';
import {currentView, onView} from './server.js';
import {selectTab} from './tabs.js';

const LARGEST_PROFILE = 1 << 20;

export const stopComparing = (control) => change(control, 'Stop comparing', 'DELETE comparison', {onlyLooks: true});

export function buildProfiles(layout) {
  const description = byId('description');
  describe(description, 'Description', 'Your own words for this set-up. Save puts them in the profile.');
  onTyped(description, (text) => change(description, 'Description', 'PUT description', {body: {text}}));
  onView((view) => showText(description, view.description.replace(/[\r\n]+/g, ' ')));

  onFile('load', 'Load', 'PUT profile', {done: (name) => note(`Loaded ${name}.`)});
  onFile('compare', 'Compare with', 'PUT comparison', {
    onlyLooks: true,
    done: () => selectTab('comparison'),
    // Or the last file's result would pass for this one's.
    failed: () => currentView().comparison && stopComparing(byId('comparison')),
  });
  const name = `${layout.chip.toLowerCase()}.toml`;
  onClick('save', (control) =>
    change(control, 'Save', 'GET profile', {onlyLooks: true, needsEarlier: true, done: (text) => download(name, text)}));
}

function onFile(id, verb, route, {done, failed = () => {}, onlyLooks = false}) {
  const picker = byId(`${id}-file`);
  onClick(id, () => picker.click());
  picker.addEventListener('change', async () => {
    const [file] = picker.files;
    if (!file) return;
    const what = `${verb} ${file.name}`;
    // Read now, so that a file that has gone is not taken for a server that has.
    const bytes = file.size > LARGEST_PROFILE ? null : await file.arrayBuffer().catch(() => null);
    picker.value = '';
    if (bytes) {
      change(byId(id), what, route, {body: new Blob([bytes]), query: {name: file.name}, done: () => done(file.name), failed, onlyLooks});
    } else {
      refuse(byId(id), what, file.size > LARGEST_PROFILE ? 'It is over the limit of 1 MiB.' : 'The browser cannot read it.');
      failed();
    }
  });
}
