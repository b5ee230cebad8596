package dev.wmafe.web.internal;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Keeps other web pages, and other users of the machine, away from the board. */
public final class RequestGuard {
  private static final Pattern LOOPBACK =
      Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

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
   * The port in Host may be any, since ssh forwards from one of the user's choice.
   */
  public boolean isFromThisMachine(Request request) {
    HttpFields headers = request.getHeaders();
    String host =
        Objects.requireNonNullElse(headers.get(HttpHeader.HOST), "").toLowerCase(Locale.ROOT);
    return LOOPBACK.matcher(host).matches()
        && headers.getValuesList(HttpHeader.ORIGIN).stream().allMatch(("http://" + host)::equals);
  }

  public boolean isToken(@Nullable String given) {
    return given != null
        && MessageDigest.isEqual(
            given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
  }
}
