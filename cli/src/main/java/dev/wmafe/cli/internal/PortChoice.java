package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens the port that the command line or the environment names, and records it if asked to. */
final class PortChoice implements Supplier<Transport> {
  private final Optional<String> port;
  private final @Nullable String record;
  private final String[] commandLine;
  private final Function<Port, Transport> bridges;
  private boolean asked;

  PortChoice(
      Optional<String> port,
      @Nullable String record,
      String[] commandLine,
      Function<Port, Transport> bridges) {
    this.bridges = bridges;
    this.port = port;
    this.record = record;
    this.commandLine = commandLine;
  }

  @Override
  public Transport get() {
    asked = true;
    if (port.isEmpty()) {
      throw AfeException.invalid(
          "Say which bridge with --port or AFE_PORT: ft232h: for the one attached, or mock:demo for"
              + " a simulated board.");
    }
    Port parsed = Port.parse(port.get());
    if (parsed.scheme().equals("serial")) {
      Names.requireDecoded("The port", parsed.name());
    }
    if (record == null) {
      return bridges.apply(parsed);
    }
    if (!parsed.scheme().equals("ft232h")) {
      throw AfeException.invalid(
          "--record logs the USB traffic of an ft232h: port, and this one is "
              + Names.quote(parsed.scheme() + ":")
              + ". Use -v to see its frames, or mock:?vcd=FILE to trace a mock's pins.");
    }
    if (record.equals(Pipes.NAME)) {
      throw AfeException.invalid(
          "--record keeps its log in a file, beside the command's own output. Name one, such as"
              + " ./-.");
    }
    Map<String, String> options = new HashMap<>(parsed.options());
    options.put("record", record);
    options.put("note", "afe " + String.join(" ", commandLine));
    return bridges.apply(new Port(parsed.scheme(), parsed.name(), options));
  }

  /** Whether a log was asked for by a command that never needed the port. */
  boolean recordedNothing() {
    return record != null && !asked;
  }
}
