package dev.wmafe.contract;

/** What a transport's author may get wrong, and the words by which the suite must name it. */
enum Defect {
  NONE(null, null),
  LEAST_SIGNIFICANT_BIT_FIRST("The bit order is wrong", "What was written does not come back"),
  EACH_BYTE_REVERSED("The bit order is wrong", "What was written does not come back"),
  BYTES_SWAPPED("The two bytes are swapped", "What was written does not come back"),
  TRAILING_PADDING("The padding trails the frame", "What was written does not come back"),
  SDI_INVERTED("inverting buffer on SDI", "What was written does not come back"),
  SDI_CHANGES_AS_SCK_RISES("one clock late. Set SDI before", "Every reply is the same"),
  THIRTEEN_CLOCKS("needs 14 clocks", "does not come back"),
  READ_BIT_LOST("Reads went out as writes", "What was written does not come back"),
  FILLER_DROPPED("filler byte was dropped", null),
  SAMPLES_AS_SCK_FALLS("SDO is sampled too soon", "does not come back"),
  SAMPLES_AFTER_SCK_FALLS("sampled one edge late"),
  SAMPLES_A_CLOCK_EARLY("sampled one edge early"),
  REPLY_SKIPS_THE_PADDING("two clocks late"),
  REPLY_REVERSED("replies' bit order is wrong"),
  REPLY_INVERTED("inverting buffer on SDO"),
  REPLY_SIGNED("mask it with & 0xFF"),
  REPLIES_LAG("belongs to the read before"),
  SDO_UNWIRED("Every reply is the same"),
  LAST_READ_NOT_CLOCKED("The last read is lost"),
  LAST_READ_NOT_RETURNED("255 values for 256 reads"),
  REPLY_FOR_EVERY_FRAME("512 values for 256 reads"),
  NULL_WITHOUT_READS("returned null from exchange()"),
  ARRAY_REUSED("changed the array that an earlier one returned"),
  SEN_TOO_SHORT("The SEN pulse is too short", null),
  SEN_TOO_SOON("SEN rises too soon", null),
  SEN_NEVER_PULSED("No frame was latched", "does not come back"),
  SEN_AS_CHIP_SELECT("SEN is not a chip select", "does not come back"),
  SEN_AFTER_THE_REPLY("Extra frames were latched", null),
  SCK_IDLES_HIGH("SCK must idle low", "sampled one edge late"),
  SCK_TOO_FAST("SCK is too fast", "inverted"),
  FRAMES_SENT_TWICE("Every frame was sent twice", null),
  REPEATED_WRITE_SKIPPED("No frame was latched", null),
  LONG_LIST_CUT("The last frames were not sent", "does not come back"),
  WRITES_BEFORE_READS("out of order", "does not come back"),
  LATCHES_ON_OPENING("Opening the transport latched a frame", null),
  LATCHES_ON_CLOSING("Closing the transport latched a frame", null),
  LATCHES_ON_AN_EMPTY_LIST("An empty exchange latched a frame", null),
  SECOND_CLOSE_FAILS("Closing twice must be harmless"),
  BOUND_TO_ITS_THREAD("Any thread may call"),
  NULL_GPIO("returned null from gpio()");

  final String onASimulatedChip;

  /** Null if read-back alone need not show it. */
  final String byReadBackAlone;

  Defect(String everywhere) {
    this(everywhere, everywhere);
  }

  Defect(String onASimulatedChip, String byReadBackAlone) {
    this.onASimulatedChip = onASimulatedChip;
    this.byReadBackAlone = byReadBackAlone;
  }
}
