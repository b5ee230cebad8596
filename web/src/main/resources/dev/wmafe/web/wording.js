// Words the API's problems for someone who has the page's buttons to hand.

const FORCE = 'give force=true';
const STRANGER = 'This page is not from this run of afe. Open the address that it printed.';
const STOPPED = 'afe has stopped. Start it again, and open the new address.';

export const UNKNOWN_STATE = 'What the chip holds is not known. Use a button at the top first.';
export const NO_PIXELS = 'Pixels do not pass through this port. Start afe ui with --source or --capture-cmd to see them here.';
export const JOB_NAMES = {calibrate: 'Calibration', selftest: 'Self-test', reference: 'Reference'};

const BY_KIND = {
  unknown_state: UNKNOWN_STATE, unauthorized: STRANGER, forbidden: STRANGER, closed: STOPPED, unreachable: STOPPED,
  no_answer: 'afe has not answered. It may still act on the request, so look at the values when it is back.',
};

const CONTROLS = [
  ['the option peak', 'the Peak box'], ['--peak', 'the Peak box'], [FORCE, 'send it anyway'], ['--dvdd2', 'DVDD2'],
  ["'afe reset'", 'Reset'], ["'afe restore'", 'Restore'], ["'afe mode --colour line'", 'the mode with one colour a line'],
  ['--coupling ac', 'AC coupling'],
];

/** Names the page's controls in place of the API's options and the commands. */
export const withControls = (text) => CONTROLS.reduce((words, [option, control]) => words.replaceAll(option, control), text);

export function wording({kind, detail, findings}) {
  if (findings.length) return [...new Set(findings.map((finding) => finding.message))].join(' ');
  return BY_KIND[kind] || withControls(detail);
}

export const isForcible = ({detail, findings}) => findings.length > 0 || Boolean(detail?.includes(FORCE));
