package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.RequestQueue;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.web.internal.picture.References;
import dev.wmafe.web.shared.PageWarnings;
import java.util.Optional;

/** A board, with all that a server adds to it. */
public record Bench<C>(
    Board board,
    Chip<C> chip,
    EventLog events,
    RequestQueue queue,
    PageModel<C> page,
    Captures<C> captures,
    Jobs<C> jobs,
    References references,
    PageWarnings warnings)
    implements AutoCloseable {

  /** Reads the chip if it can. The caller closes the board. */
  public static <C> Bench<C> open(
      Board board, Chip<C> chip, Optional<LineSource> source, PageWarnings warnings) {
    EventLog events = new EventLog();
    warnings.onNews(events::advance);
    PageModel<C> page = new PageModel<>(board, chip, source.isPresent(), events);
    RequestQueue queue = new RequestQueue(board, page::noteLease);
    Captures<C> captures = new Captures<>(board, chip, source, queue);
    Jobs<C> jobs = new Jobs<>(board, page, captures, events);
    return new Bench<>(
        board, chip, events, queue, page, captures, jobs, new References(), warnings);
  }

  @Override
  public void close() {
    queue.close();
    captures.close();
  }
}
