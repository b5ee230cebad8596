// Words the API's problems for someone who has the page's buttons to hand.

const FORCE = 'give force=true';
const STRANGER = 'This page is not from this run of afe. Open the address that it printed.';
const STOPPED = 'afe has stopped. Start it again, and open the new address.';

export const UNKNOWN_STATE = 'What the chip holds is not known. Use a button at the top first.';

const BY_KIND = {unknown_state: UNKNOWN_STATE, unauthorized: STRANGER, forbidden: STRANGER, closed: STOPPED, unreachable: STOPPED};

/** Names the page's controls in place of the API's options. */
export const withControls = (text) => text.replaceAll('the option peak', 'the Peak box').replaceAll(FORCE, 'send it anyway');

export function wording({kind, detail, findings}) {
  if (findings.length) return [...new Set(findings.map((finding) => finding.message))].join(' ');
  return BY_KIND[kind] || withControls(detail);
}

export const isForcible = ({detail, findings}) => findings.length > 0 || Boolean(detail?.includes(FORCE));
