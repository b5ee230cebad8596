package dev.wmafe.web.internal;

import dev.wmafe.web.shared.BenchServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/**
 * A tunnel on loopback to the test's own server, as ssh makes one. It can be slow, hang or cut a
 * reply.
 */
final class Link implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final BenchServer server;
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicReference<String> toCut = new AtomicReference<>();

  /** Requests that start with this wait on their way to the server. */
  volatile String holds;

  /** Gains a permit for each request that is held. */
  final Semaphore held = new Semaphore(0);

  Link(BenchServer server) throws IOException {
    this.server = server;
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            carry(listener.accept());
          }
        });
  }

  String address() {
    return "http://127.0.0.1:" + listener.getLocalPort() + "/?token=" + server.token();
  }

  /** The next request that starts with this is carried out, and its reply breaks off. */
  void cutReplyTo(String request) {
    toCut.set(request);
  }

  private void carry(Socket browser) throws IOException {
    Socket far = new Socket(InetAddress.getLoopbackAddress(), server.tcpPort());
    for (Socket socket : List.of(browser, far)) {
      socket.setTcpNoDelay(true);
      sockets.add(socket);
    }
    AtomicBoolean cut = new AtomicBoolean();
    pump(
        browser,
        far,
        text -> {
          String start = toCut.get();
          if (start != null && text.startsWith(start) && toCut.compareAndSet(start, null)) {
            cut.set(true);
          }
          if (isHeld(text)) {
            held.release();
            Client.until("the link carries on", () -> !isHeld(text));
          }
          return text;
        });
    // A browser that gets no byte at all sends the request again.
    pump(far, browser, text -> cut.get() ? text.substring(0, text.indexOf("\r\n\r\n") + 4) : text);
  }

  private boolean isHeld(String request) {
    String start = holds;
    return start != null && request.startsWith(start);
  }

  /** Closes both ends once a part is not passed on whole. */
  private static void pump(Socket from, Socket to, UnaryOperator<String> pass) {
    inBackground(
        () -> {
          try (from;
              to) {
            byte[] buffer = new byte[1 << 16];
            for (int length = from.getInputStream().read(buffer);
                length > 0;
                length = from.getInputStream().read(buffer)) {
              String passed =
                  pass.apply(new String(buffer, 0, length, StandardCharsets.ISO_8859_1));
              to.getOutputStream().write(buffer, 0, passed.length());
              if (passed.length() < length) {
                return;
              }
            }
          }
        });
  }

  private interface Carrying {
    void run() throws IOException;
  }

  private static void inBackground(Carrying work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // Either end may close at any time.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    holds = null;
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
