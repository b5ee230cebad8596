package dev.wmafe.bringup;

/** The languages that a profile can be exported in. */
public enum ExportFormat {
  /** An array of address and value pairs. */
  C,
  /** A module that gives the frame for an index. */
  VERILOG,
  /** A header, then one write a row. */
  CSV,
  /** A class with an array of address and value pairs. */
  JAVA,
  /** A C header with the table and a routine that sends it through the user's pin functions. */
  C_SENDER,
  /** A synthesisable module that sends the table. See {@link Profile#exportVerilogSender}. */
  VERILOG_SENDER
}
