package dev.wmafe.simulator;

/** The chips that can be simulated. */
public enum ChipModel {
  WM8146,
  WM8152,
  WM8192,
  WM8199,
  WM8259
}
