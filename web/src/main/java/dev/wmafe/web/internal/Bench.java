package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.RequestQueue;
import dev.wmafe.pixels.LineSource;
import java.util.Optional;

/** The parts of a server that its routes work on. */
public record Bench<C>(
    Board board,
    Chip<C> chip,
    EventLog events,
    RequestQueue queue,
    PageModel<C> page,
    Captures<C> captures,
    Jobs<C> jobs)
    implements AutoCloseable {

  /** Reads the chip if it can. */
  public static <C> Bench<C> open(Board board, Chip<C> chip, Optional<LineSource> source) {
    EventLog events = new EventLog();
    PageModel<C> page = new PageModel<>(board, chip, source.isPresent(), events);
    RequestQueue queue = new RequestQueue(board, page::noteLease);
    Captures<C> captures = new Captures<>(board, chip, source, queue);
    Jobs<C> jobs = new Jobs<>(board, page, captures, events);
    return new Bench<>(board, chip, events, queue, page, captures, jobs);
  }

  @Override
  public void close() {
    queue.close();
    captures.close();
  }
}
