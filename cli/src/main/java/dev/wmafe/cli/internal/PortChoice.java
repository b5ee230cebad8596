package dev.wmafe.cli.internal;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.remote.shared.RunningServer;
import dev.wmafe.remote.shared.Servers;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens the port that the command line or the environment names, through any server that holds it.
 */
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

  /** The port, as it was typed. */
  String text() {
    return port.orElseThrow(
        () ->
            AfeException.invalid(
                "Say which bridge with --port or AFE_PORT: ft232h: for the one attached, or"
                    + " mock:demo for a simulated board."));
  }

  /** The server of this user's that has the port already. */
  Optional<RunningServer> server() {
    Port parsed = Port.parse(text());
    if (!parsed.scheme().equals(Servers.SCHEME)) {
      return Servers.holding(parsed);
    }
    if (parsed.option("token").isPresent()) {
      throw AfeException.invalid(
          "That port is a server already. Its page is at http://127.0.0.1:TCP_PORT/?token=TOKEN.");
    }
    return Optional.of(Servers.named(parsed));
  }

  @Override
  public Transport get() {
    asked = true;
    Port parsed = Port.parse(text());
    if (parsed.scheme().equals("serial")) {
      Names.requireDecoded("The port", parsed.name());
    }
    Optional<RunningServer> server = Servers.holding(parsed);
    if (server.isEmpty()) {
      Transport bridge = openBridge(parsed);
      // A bridge that was unplugged a moment ago had no id by which to find its server. That server
      // has yet to take it back, and would then undo whatever is written past it.
      server = Servers.holding(parsed);
      if (server.isEmpty()) {
        return bridge;
      }
      bridge.close();
    }
    if (record != null) {
      throw AfeException.invalid(
          "--record cannot log this port's USB traffic, which goes through "
              + server.get()
              + ". Stop that, or start it with --record.");
    }
    return Servers.join(server.get(), parsed);
  }

  private Transport openBridge(Port parsed) {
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
