import {buildBoard} from './board.js';
import {buildCalibration} from './calibrate.js';
import {byId} from './dom.js';
import {buildHeader} from './header.js';
import {buildLists} from './lists.js';
import {keepCapturing} from './live.js';
import {buildMap} from './map.js';
import {buildMessages} from './messages.js';
import {buildMode} from './mode.js';
import {buildPath} from './path.js';
import {buildPicture} from './picture.js';
import {buildPins} from './pins.js';
import {buildPlots} from './plots.js';
import {buildProfiles} from './profiles.js';
import {keepInStep, request} from './server.js';
import {buildStatus, showStatus} from './status.js';
import {buildTabs} from './tabs.js';
import {buildTransfer} from './transfer.js';
import {wording} from './wording.js';

const RETRY_MILLIS = 2000;
const PARTS = [
  buildTabs, buildStatus, buildMessages, buildHeader, buildProfiles, buildMode, buildPath, buildMap, buildBoard, buildPins, buildLists,
  buildTransfer, buildCalibration,
];

async function start() {
  const [chip, bridge] = await Promise.all([request('GET chip'), request('GET bridge')]);
  const problem = chip.problem || bridge.problem;
  byId('bench').hidden = Boolean(problem);
  if (problem) {
    showStatus({status: 'stopped', notice: wording(problem)});
    setTimeout(start, RETRY_MILLIS);
    return;
  }
  PARTS.forEach((build) => build(chip.value, bridge.value));
  keepCapturing([buildPlots(chip.value), buildPicture(chip.value, bridge.value)], bridge.value);
  keepInStep();
}

start();
