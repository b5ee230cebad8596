package dev.wmafe.web.shared;

import dev.wmafe.board.shared.ChangeWarnings;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The newest warnings of the server's own log, for someone who sees the page and no terminal. */
public final class PageWarnings {
  private static final int MOST_KEPT = 20;

  /** When each was first given. */
  private final Map<String, Instant> warnings = new LinkedHashMap<>();

  private volatile Runnable onNews = () -> {};

  /** Takes any logger's warning. Those of a change are left to the answer that its client gets. */
  public void add(String logger, String warning) {
    if (!logger.equals(ChangeWarnings.class.getName()) && isNew(Wording.forCommands(warning))) {
      onNews.run();
    }
  }

  private synchronized boolean isNew(String warning) {
    boolean added = warnings.putIfAbsent(warning, Instant.now()) == null;
    if (warnings.size() > MOST_KEPT) {
      warnings.remove(warnings.keySet().iterator().next());
    }
    return added;
  }

  /** Takes back a warning that has a better place. */
  public synchronized void withdraw(String warning) {
    warnings.remove(Wording.forCommands(warning));
  }

  public void onNews(Runnable listener) {
    onNews = listener;
  }

  /** Oldest first. */
  public synchronized List<Json> json() {
    return warnings.entrySet().stream()
        .map(each -> new Json().put("time", each.getValue().toString()).put("text", each.getKey()))
        .toList();
  }
}
