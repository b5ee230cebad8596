package dev.wmafe.imaging.shared.selftest;

/** One colour's gain code and offset step. */
record Trim(int gain, int step) {}
