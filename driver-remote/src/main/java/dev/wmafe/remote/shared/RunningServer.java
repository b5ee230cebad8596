package dev.wmafe.remote.shared;

import java.util.Optional;

/**
 * What a server tells this user's other programs.
 *
 * @param bridge the port that it holds, as it was typed
 * @param id that port's {@link dev.wmafe.transport.Transport#id}
 */
public record RunningServer(
    int tcpPort, String token, long pid, String chip, String bridge, Optional<String> id) {
  public String url() {
    return "http://127.0.0.1:" + tcpPort;
  }

  /** Keeps the token out of logs. */
  @Override
  public String toString() {
    return "the server at " + url() + " (process " + pid + ")";
  }
}
