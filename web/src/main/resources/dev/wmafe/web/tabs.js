// The tabs of both panes.
import {byId} from './dom.js';

const panelOf = (tab) => tab.getAttribute('aria-controls');
const siblingsOf = (tab) => [...tab.parentNode.querySelectorAll('[role=tab]')];

export function selectTab(panel) {
  for (const tab of siblingsOf(byId(`tab-${panel}`))) {
    const selected = panelOf(tab) === panel;
    tab.setAttribute('aria-selected', selected);
    tab.tabIndex = selected ? 0 : -1;
    byId(panelOf(tab)).hidden = !selected;
  }
}

export function buildTabs() {
  for (const tab of document.querySelectorAll('[role=tab]')) {
    const tabs = siblingsOf(tab);
    tab.addEventListener('click', () => selectTab(panelOf(tab)));
    tab.addEventListener('keydown', (event) => {
      const step = {ArrowRight: 1, ArrowLeft: tabs.length - 1}[event.key];
      if (step) {
        const next = tabs[(tabs.indexOf(tab) + step) % tabs.length];
        next.click();
        next.focus();
      }
    });
    if (tab === tabs[0]) selectTab(panelOf(tab));
  }
}
