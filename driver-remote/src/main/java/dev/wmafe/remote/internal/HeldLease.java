package dev.wmafe.remote.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.wmafe.AfeException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A lease on the server's board, which is renewed for as long as this process lives. */
final class HeldLease {
  private static final Logger LOG = LoggerFactory.getLogger(HeldLease.class);
  private static final int TERM_SECONDS = 5;
  private static final ScheduledThreadPoolExecutor RENEWER =
      new ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "wmafe lease");
            thread.setDaemon(true);
            return thread;
          });

  static {
    RENEWER.setRemoveOnCancelPolicy(true);
    RENEWER.setKeepAliveTime(TERM_SECONDS, TimeUnit.SECONDS);
    RENEWER.allowCoreThreadTimeOut(true);
  }

  final String id;

  /** What the server remembered as the lease began. */
  final JsonObject memory;

  private final Connection server;
  private final Future<?> renewal;

  /** Waits for the board. */
  HeldLease(Connection server) {
    this.server = server;
    JsonObject wish = new JsonObject();
    wish.addProperty("holder", "process " + ProcessHandle.current().pid());
    wish.addProperty("seconds", TERM_SECONDS);
    JsonObject lease = server.inTurn("POST", "leases", wish, null, Connection.TIME_TO_ANSWER);
    id = lease.get("id").getAsString();
    memory = lease.getAsJsonObject("memory");
    String path = "leases/" + id;
    renewal = RENEWER.scheduleWithFixedDelay(() -> renew(server, path), 1, 1, TimeUnit.SECONDS);
  }

  /** Returns whether it is still held. */
  boolean renewNow() {
    return renew(server, "leases/" + id);
  }

  private static boolean renew(Connection server, String path) {
    try {
      server.request("PUT", path);
      return true;
    } catch (AfeException e) {
      LOG.debug("The lease was not renewed, which the next request will show: {}", e.getMessage());
      return false;
    }
  }

  /** Returns what the server remembers now, unless the lease or the server has gone already. */
  JsonElement release() {
    renewal.cancel(false);
    try {
      return server.request("DELETE", "leases/" + id).get("memory");
    } catch (AfeException e) {
      if (e.kind() == AfeException.Kind.FILE) {
        throw e; // the server could not save what was done
      }
      return JsonNull.INSTANCE;
    }
  }
}
