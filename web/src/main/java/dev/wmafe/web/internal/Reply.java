package dev.wmafe.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.web.shared.JsonPrinter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** An answer that is ready to be sent. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Reply(int status, String type, byte[] body, Map<String, String> headers) {
  public static final String JSON = "application/json";
  public static final String PNG = "image/png";
  public static final Reply NOTHING = of(HttpStatus.NO_CONTENT_204, JSON, "");

  public static Reply of(int status, String type, String text) {
    return new Reply(status, type, text.getBytes(UTF_8), Map.of());
  }

  public static Reply json(Json json) {
    return json(HttpStatus.OK_200, json);
  }

  public static Reply json(int status, Json json) {
    return of(status, JSON, JsonPrinter.text(json) + "\n");
  }

  /** One of the jar's files, or nothing if there is none of that name. */
  public static Optional<Reply> resource(String name, String type) {
    try (InputStream in = Reply.class.getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new Reply(HttpStatus.OK_200, type, in.readAllBytes(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, type, body, more);
  }

  /** For a request whose body is left unread, so that the connection cannot carry another. */
  public Reply closing() {
    return with("Connection", "close");
  }

  /** Does not wait for the client. */
  public void send(Response response, Callback callback) {
    start(response, status, type);
    headers.forEach(response.getHeaders()::put);
    response.write(true, ByteBuffer.wrap(body), callback);
  }

  /** Sets the status, and the headers that every answer has. */
  public static void start(Response response, int status, String type) {
    response.setStatus(status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, type.equals(PNG) ? type : type + "; charset=utf-8")
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put(
            "Content-Security-Policy",
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
        .put("X-Content-Type-Options", "nosniff")
        .put("Referrer-Policy", "same-origin");
  }
}
