import {buildCalibration} from './calibrate.js';
import {byId} from './dom.js';
import {buildHeader, showBanner} from './header.js';
import {buildLive} from './live.js';
import {buildMap} from './map.js';
import {buildPath} from './path.js';
import {keepInStep, request} from './server.js';
import {buildTabs} from './tabs.js';
import {buildTransfer} from './transfer.js';
import {wording} from './wording.js';

request('GET chip').then(({value: layout, problem}) => {
  if (problem) {
    byId('status').textContent = 'Not connected';
    byId('bench').hidden = true;
    showBanner({status: 'stopped', notice: wording(problem)});
    return;
  }
  for (const build of [buildHeader, buildPath, buildMap, buildTabs, buildTransfer, buildLive, buildCalibration]) {
    build(layout);
  }
  keepInStep();
});
