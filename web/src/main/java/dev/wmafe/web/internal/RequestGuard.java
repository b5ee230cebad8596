package dev.wmafe.web.internal;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** Keeps other web pages, and other users of the machine, away from the board. */
public final class RequestGuard {
  static final String TOKEN_HEADER = "X-Afe-Token";

  private final String token;

  public RequestGuard() {
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
  }

  public String token() {
    return token;
  }

  /**
   * A name that an attacker's DNS points at loopback still shows in Host, and their page in Origin.
   */
  boolean isFromOurPage(Request request) {
    HttpFields headers = request.getHeaders();
    int port = Request.getLocalPort(request);
    String suffix = port == 80 ? "" : ":" + port;
    String host =
        Objects.requireNonNullElse(headers.get(HttpHeader.HOST), "").toLowerCase(Locale.ROOT);
    return List.of("127.0.0.1" + suffix, "localhost" + suffix).contains(host)
        && headers.getValuesList(HttpHeader.ORIGIN).stream().allMatch(("http://" + host)::equals);
  }

  boolean hasToken(Request request) {
    String given = Objects.requireNonNullElse(request.getHeaders().get(TOKEN_HEADER), "");
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
  }
}
