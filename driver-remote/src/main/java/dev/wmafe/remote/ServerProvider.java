package dev.wmafe.remote;

import dev.wmafe.remote.shared.ServerFiles;
import dev.wmafe.remote.shared.Servers;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.util.List;
import java.util.Optional;

/**
 * Opens the board of a running server:
 *
 * <ul>
 *   <li>{@code server:}, the only one that this user has running;
 *   <li>{@code server:ft232h:FT4XYZ} or {@code server:mock:demo}, the one that holds that port;
 *   <li>{@code server:8199?token=TOKEN}, the one at that TCP port on loopback, as at the near end
 *       of an SSH tunnel. This user's own servers need no token.
 * </ul>
 *
 * <p>The other options are {@code sck}, {@code sdo=none}, and {@code wait}, the seconds to wait
 * while another client has the board.
 *
 * <p>Each call of a device on such a port starts from what other clients have left, and {@link
 * dev.wmafe.Device#exclusively} keeps them off for several calls.
 */
public final class ServerProvider implements TransportProvider {
  /** For {@link java.util.ServiceLoader}. */
  public ServerProvider() {}

  @Override
  public String scheme() {
    return Servers.SCHEME;
  }

  @Override
  public Transport open(Port port) {
    return Servers.open(port);
  }

  @Override
  public List<Bridge> list() {
    return ServerFiles.running().stream()
        .map(
            server ->
                new Bridge(
                    Servers.SCHEME + ":" + server.tcpPort(),
                    "A server with a " + server.chip() + " on " + server.bridge(),
                    Optional.empty()))
        .toList();
  }
}
