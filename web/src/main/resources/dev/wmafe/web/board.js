// The doctor and the self-test, and the watch on a chip that does not answer.
import {UNITS, withUnit} from './boxes.js';
import {change} from './changes.js';
import {byId, describe, element, fill, onClick, timeOf} from './dom.js';
import {note} from './messages.js';
import {currentView, onView, request, show} from './server.js';
import {selectTab} from './tabs.js';
import {NO_PIXELS, withControls} from './wording.js';

const RETRY_MILLIS = 1500;
const INTRODUCTION = 'The doctor checks the way from USB to the registers. The self-test shows that the chip converts, ' +
  'with its own DACs as the signal: keep the sensor dark.';

/** The board's status when the diagnosis on show was made. Another status outdates it. */
let diagnosedIn = null;

export function buildBoard(layout, bridge) {
  describe(byId('dvdd2').parentNode, 'DVDD2', "The chip's I/O supply, if there is no level shifter. With it, the doctor checks the logic levels.");
  describe(byId('doctor'), 'Doctor', 'Sends bit patterns through the red offset, and leaves every register as it was.');
  describe(byId('selftest'), 'Self-test', "Checks each colour's offset, gain and noise, and the pixel bus. The registers are put back.");
  onClick('doctor', examine);
  byId('selftest').disabled = !bridge.can_capture;
  onClick('selftest', (control) => change(control, 'Self-test', 'POST jobs', {body: {kind: 'selftest'}}));
  const introduction = element('p', {class: 'words'}, `${INTRODUCTION} ${bridge.can_capture ? '' : NO_PIXELS}`);
  let tested = null;
  request('GET jobs').then(({value}) => {
    tested = tested || value?.jobs.findLast((job) => job.kind === 'selftest');
    show();
  });
  onView(({board, job}) => {
    tested = job?.kind === 'selftest' ? job : tested;
    const report = tested?.report || [];
    if (diagnosedIn !== board || tested?.status === 'running') diagnosedIn = null;
    if (!diagnosedIn) fill(byId('diagnosis'), report.length, () => (report.length ? [] : [introduction]));
    const heading = `${tested?.id === job?.id ? 'Self-test' : 'An earlier self-test, perhaps at other settings'}: ${report[report.length - 1]}`;
    fill(byId('selftest-report'), [heading, report], () => (report.length ? [element('b', {}, heading), `\n${report.slice(0, -1).join('\n')}`] : []));
  });
  watchForSilence();
}

function examine() {
  const typed = byId('dvdd2').value.trim();
  const dvdd2 = typed ? withUnit(byId('doctor'), 'DVDD2', typed, UNITS.supply) : null;
  if (typed && !dvdd2) return;
  diagnosedIn = null;
  change(byId('doctor'), 'Doctor', 'POST doctor', {body: {dvdd2}, onlyLooks: true, done: showDiagnosis});
}

function showDiagnosis({passed, unknown, fault}) {
  const line = (kind, lead, text) => element('p', {class: kind}, element('b', {}, lead), ' ', withControls(text));
  diagnosedIn = currentView().board;
  fill(byId('diagnosis'), performance.now(), () => [
    line(fault ? 'remark error' : '', `${timeOf(new Date())} The doctor found ${fault ? 'a fault.' : 'no fault.'}`, fault?.message || ''),
    ...passed.map((text) => line('', 'Passed:', text)),
    ...unknown.map((text) => line('words', 'Not known:', text)),
  ]);
}

/** Reads a silent chip until it answers. The doctor may write, so it runs only once for each symptom. */
function watchForSilence() {
  let symptom = null;
  let silent = false;
  onView(({status, board, can_read: canRead, notice}) => {
    silent = status === 'unknown' && canRead;
    const [seen] = notice.split(/[:.]/);
    if (silent && seen && seen !== symptom) {
      if (symptom === null) selectTab('board');
      symptom = seen;
      examine();
    } else if (board === 'ready' && symptom !== null) {
      symptom = null;
      note('The chip answers now.');
    }
  });
  const retry = async () => {
    if (silent && !document.hidden) await request('POST refresh', {query: {wait: 0}});
    setTimeout(retry, RETRY_MILLIS);
  };
  retry();
}
