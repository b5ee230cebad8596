package dev.wmafe.serial;

import dev.wmafe.AfeException;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.transport.Transports;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A board that never reads, so that a write blocks in the kernel. */
class DeafBoardTest {
  /** Closing frees a write to a full pty. One to a stopped pty stays blocked even then. */
  private static final String PTY =
      """
      import os, select, sys, termios, tty
      board, port = os.openpty()
      tty.setraw(port)
      if sys.argv[1] == 'stopped':
          termios.tcflow(port, termios.TCOOFF)
      os.set_blocking(port, False)
      while select.select([], [port], [], 0.1)[1]:
          try:
              while os.write(port, b'x'): pass
          except BlockingIOError: pass
      print(os.ttyname(port), flush=True)
      sys.stdin.read()
      """;

  @ParameterizedTest
  @ValueSource(strings = {"full", "stopped"})
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void openingEndsInATimeout(String state) throws Exception {
    Prerequisites.require(Prerequisites.succeeds("python3", "-c", "import termios"), "python3");
    Process pty = new ProcessBuilder("python3", "-c", PTY, state).start();
    try {
      String port = "serial:" + pty.inputReader().readLine();
      OnAnUno.assertFails(() -> Transports.open(port), AfeException.Kind.TIMEOUT, "takes no data");
    } finally {
      pty.destroyForcibly().waitFor();
    }
  }
}
