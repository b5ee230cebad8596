package dev.wmafe.remote.shared;

import dev.wmafe.AfeException;
import dev.wmafe.remote.internal.Connection;
import dev.wmafe.remote.internal.ServerTransport;
import dev.wmafe.shared.plugins.Providers;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the server that a port means, and joins it. */
public final class Servers {
  public static final String SCHEME = "server";

  private static final int LAST_TCP_PORT = 65_535;

  /** Each client may have these its own way. */
  private static final Set<String> OF_A_CLIENT = Set.of("sck", "sdo");

  /** These say which chip on a bridge is meant, and are part of its id. */
  private static final Set<String> OF_THE_ID = Set.of("channel", "sen");

  private Servers() {}

  /** The server that holds a bridge's port, however either of them spelt it. */
  public static Optional<RunningServer> holding(Port port) {
    // Each opening of these makes a board of its own.
    if (port.scheme().equals("replay") || (port.scheme().equals("mock") && port.name().isEmpty())) {
      return Optional.empty();
    }
    return serving(port).stream().findFirst();
  }

  private static List<RunningServer> serving(Port port) {
    List<RunningServer> candidates = new ArrayList<>();
    for (RunningServer server : ServerFiles.running()) {
      if (Port.parse(server.bridge()).scheme().equals(port.scheme())) {
        candidates.add(server);
      }
    }
    if (candidates.isEmpty()) {
      return candidates;
    }
    Optional<String> id = Providers.load().idOf(port);
    return candidates.stream()
        .filter(
            server ->
                (id.isPresent() && server.id().isPresent())
                    ? id.equals(server.id())
                    : isSpeltAlike(port, Port.parse(server.bridge())))
        .toList();
  }

  private static boolean isSpeltAlike(Port port, Port held) {
    return port.name().equals(held.name())
        && OF_THE_ID.stream().allMatch(option -> agree(port, held, option));
  }

  private static boolean agree(Port port, Port held, String option) {
    return port.option(option).orElse("").equalsIgnoreCase(held.option(option).orElse(""));
  }

  /** Uses a server in place of the bridge's port that it holds. */
  public static Transport join(RunningServer server, Port port) {
    Port held = Port.parse(server.bridge());
    for (String option : port.options().keySet()) {
      if (!OF_A_CLIENT.contains(option)
          && !OF_THE_ID.contains(option)
          && !agree(port, held, option)) {
        throw AfeException.invalid(
            "This port is held by "
                + server
                + ", which opened it as "
                + Names.quote(server.bridge())
                + ", so the option "
                + Names.quote(option)
                + " would not apply. Leave it out, or "
                + (option.equals("wait")
                    ? "give it to the port server:."
                    : "start the server with it."));
      }
    }
    return join(server, port, Optional.empty());
  }

  private static Transport join(RunningServer server, Port port, Optional<String> wait) {
    return new ServerTransport(new Connection(() -> whereIs(server), wait), port);
  }

  /**
   * The server, or one that has been started on its board since. Whoever has its old TCP port now
   * is sent nothing.
   */
  private static Connection.Address whereIs(RunningServer first) {
    for (RunningServer server : ServerFiles.running()) {
      boolean sameBoard = server.id().isPresent() && server.id().equals(first.id());
      if (server.token().equals(first.token())
          || (sameBoard && server.chip().equals(first.chip()))) {
        return new Connection.Address(server.tcpPort(), server.token());
      }
    }
    throw new AfeException(
        AfeException.Kind.UNPLUGGED,
        "The board was held by "
            + first
            + ", which has stopped. Start it again, or open the port again.");
  }

  /** Opens a port of {@link #SCHEME}. */
  public static Transport open(Port port) {
    port.allowOnly("token", "wait", "sck", "sdo");
    Optional<String> token = port.option("token");
    if (token.isEmpty()) {
      return join(named(port), port, port.option("wait"));
    }
    int tcpPort = Numbers.parseDigits(port.name(), 10).orElse(0);
    if (tcpPort < 1 || tcpPort > LAST_TCP_PORT || !token.get().matches("\\p{Graph}+")) {
      throw AfeException.invalid(
          "Give the server's TCP port on this machine and its token, as in"
              + " server:8199?token=TOKEN.");
    }
    Connection.Address address = new Connection.Address(tcpPort, token.get());
    return new ServerTransport(new Connection(() -> address, port.option("wait")), port);
  }

  /** The one server of this user's that a port of {@link #SCHEME} names. */
  public static RunningServer named(Port port) {
    String name = port.name();
    List<RunningServer> running = ServerFiles.running();
    List<RunningServer> meant =
        name.contains(":")
            ? serving(Port.parse(name))
            : running.stream()
                .filter(server -> name.isEmpty() || name.equals("" + server.tcpPort()))
                .toList();
    if (meant.size() == 1) {
      return meant.get(0);
    }
    String listed =
        running.stream()
            .map(
                server ->
                    "\n  server:"
                        + server.tcpPort()
                        + "  ("
                        + server.chip()
                        + " on "
                        + server.bridge()
                        + ")")
            .collect(Collectors.joining());
    if (meant.size() > 1) {
      throw AfeException.invalid("Several servers are running. Name one as the port:" + listed);
    }
    throw new AfeException(
        AfeException.Kind.NO_BRIDGE,
        "No server of this user's answers to "
            + Names.quote("server:" + name)
            + ". Start "
            + Term.SERVER
            + ", or reach another user's as server:TCP_PORT?token=TOKEN."
            + (running.isEmpty() ? "" : " These are running:" + listed));
  }
}
