package dev.wmafe.web.internal;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;

/** Reads a request's body as it arrives, so that a slow sender holds no thread. */
public final class Upload implements Runnable {
  public static final int LARGEST = 1 << 20;

  private final Request request;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<Optional<byte[]>> body = new CompletableFuture<>();

  private Upload(Request request) {
    this.request = request;
  }

  /** The body is empty if it is over {@link #LARGEST}. */
  public static CompletableFuture<Optional<byte[]>> of(Request request) {
    if (request.getLength() > LARGEST) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    Upload upload = new Upload(request);
    upload.run();
    return upload.body;
  }

  @Override
  public void run() {
    while (!body.isDone()) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        request.demand(this);
        return;
      }
      if (Content.Chunk.isFailure(chunk)) {
        body.completeExceptionally(chunk.getFailure());
        return;
      }
      byte[] part = new byte[chunk.remaining()];
      chunk.getByteBuffer().get(part);
      chunk.release();
      bytes.writeBytes(part);
      if (bytes.size() > LARGEST) {
        body.complete(Optional.empty());
      } else if (chunk.isLast()) {
        // From here on the client waits for the board, which may take longer than it may idle.
        request.addIdleTimeoutListener(timeout -> false);
        body.complete(Optional.of(bytes.toByteArray()));
      }
    }
  }
}
