package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.shared.files.TextFile;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Port;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A USB log, read whole and checked for form. */
public final class UsbLogReader {
  private static final int LARGEST = 64 << 20;

  /** One transfer, and the line that it is on. */
  record Event(int line, String request, String result) {}

  private final Path file;
  private final List<Event> events = new ArrayList<>();
  private String port = "";

  public UsbLogReader(Path file) {
    this.file = file;
    int number = 0;
    for (Iterator<String> lines = TextFile.read(file, LARGEST).lines().iterator();
        lines.hasNext(); ) {
      String line = lines.next().strip();
      if (++number == 1) {
        checkHeader(line);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        add(number, line);
      }
    }
    if (port.isEmpty()) {
      throw damaged(Math.max(1, number));
    }
  }

  private void checkHeader(String line) {
    if (!line.equals(UsbLog.MAGIC + UsbLog.FORMAT)) {
      throw new AfeException(
          AfeException.Kind.FILE,
          file
              + (line.startsWith(UsbLog.MAGIC)
                  ? " is a USB log from a newer release. Upgrade afe."
                  : " is not a USB log. Make one with " + Term.RECORD + "."));
    }
  }

  private void add(int number, String line) {
    if (port.isEmpty() && line.startsWith(UsbLog.PORT)) {
      port = line.substring(UsbLog.PORT.length());
      return;
    }
    int space = line.indexOf(' ');
    int arrow = line.indexOf(UsbLog.ARROW);
    if (arrow <= space || port.isEmpty()) {
      throw damaged(number);
    }
    events.add(
        new Event(
            number,
            line.substring(space + 1, arrow),
            line.substring(arrow + UsbLog.ARROW.length())));
  }

  Path file() {
    return file;
  }

  /** The port's wiring and rate. A log never makes its replay write a file. */
  Port port() {
    Port parsed = Port.parse(port);
    parsed.allowOnly("sck", "sen", "oeb", "sdo", "channel");
    return parsed;
  }

  List<Event> events() {
    return events;
  }

  AfeException damaged(int line) {
    return new AfeException(
        AfeException.Kind.FILE,
        file + ":" + line + ": this is not a line of a USB log. Mend it, or record the log again.");
  }
}
