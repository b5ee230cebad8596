package dev.wmafe.web.internal;

import dev.wmafe.bringup.shared.command.Json;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;

/**
 * The newest things that have happened to the board, in their one order. Each reader keeps its own
 * place, so adding never waits for one.
 */
public final class EventLog {
  public static final int MOST_KEPT = 4096;
  public static final String STATE = "state";

  /** {@code data} is worked out only if somebody reads it. */
  public record Event(long revision, String type, Supplier<Json> data) {}

  private final TreeMap<Long, Event> events = new TreeMap<>();
  private final Set<Runnable> readers = new CopyOnWriteArraySet<>();
  private long revision;
  private long newestDropped;
  private Supplier<Json> state = Json::new;

  /** Rises with every event, and with every other change to what the page shows. */
  public synchronized long revision() {
    return revision;
  }

  synchronized long advance() {
    return ++revision;
  }

  void add(String type, Supplier<Json> data) {
    synchronized (this) {
      events.put(advance(), new Event(revision, type, data));
      state = type.equals(STATE) ? data : state;
      if (events.size() > MOST_KEPT) {
        newestDropped = events.pollFirstEntry().getKey();
      }
    }
    readers.forEach(Runnable::run);
  }

  /** The state as the newest event left it, for a reader that starts now. */
  public synchronized Event present() {
    return new Event(revision, STATE, state);
  }

  /** The next few events. If some are no longer kept, a gap and then the present state. */
  public synchronized List<Event> after(long seen, int most) {
    if (seen < newestDropped || seen > revision) {
      return List.of(new Event(revision, "gap", () -> new Json().put("after", seen)), present());
    }
    return events.tailMap(seen, false).values().stream().limit(most).toList();
  }

  /** {@code wake} is called after each event, in the board's turn, so it must be quick. */
  public void addReader(Runnable wake) {
    readers.add(wake);
  }

  int readerCount() {
    return readers.size();
  }

  public void removeReader(Runnable wake) {
    readers.remove(wake);
  }
}
