package dev.wmafe.web.internal;

import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs tasks in the background, and remembers how the newest ones ended. */
public final class Jobs<C> {
  private static final int MOST_KEPT = 100;

  private final Board board;
  private final PageModel<C> page;
  private final Captures<C> captures;
  private final EventLog events;
  private final TreeMap<Long, JobState> jobs = new TreeMap<>();

  /** The job that has the board, or 0. */
  private long working;

  private volatile Runnable onStart = () -> {};

  Jobs(Board board, PageModel<C> page, Captures<C> captures, EventLog events) {
    this.board = board;
    this.page = page;
    this.captures = captures;
    this.events = events;
    board.addListener(
        event -> {
          if (event.kind() == BoardEvent.Kind.JOB_STARTED) {
            Runnable starting = onStart;
            onStart = () -> {};
            starting.run();
          }
        });
  }

  public synchronized List<JobState> all() {
    return List.copyOf(jobs.values());
  }

  public synchronized Optional<JobState> find(long id) {
    return Optional.ofNullable(jobs.get(id));
  }

  /** Does nothing to a job that has ended. */
  public synchronized void cancel(long id) {
    if (working == id) {
      board.cancelJob();
    }
  }

  /** Returns once the task has the board, or throws why it cannot start. */
  public JobState start(Task task) {
    Run run = new Run(task);
    Thread thread = new Thread(run, "afe job");
    thread.setDaemon(true);
    thread.start();
    try {
      return run.started.join();
    } catch (CompletionException e) {
      throw Problems.causeOf(e);
    }
  }

  private synchronized long begin() {
    working = jobs.isEmpty() ? 1 : jobs.lastKey() + 1;
    return working;
  }

  private synchronized void end() {
    working = 0;
  }

  private synchronized void publish(JobState job) {
    jobs.put(job.id(), job);
    if (jobs.size() > MOST_KEPT) {
      jobs.pollFirstEntry();
    }
    events.add("job", job::json);
  }

  private final class Run implements Runnable {
    final CompletableFuture<JobState> started = new CompletableFuture<>();
    private final Task task;
    private JobState state;

    Run(Task task) {
      this.task = task;
      state = JobState.running(0, task.kind(), 0, 0);
    }

    @Override
    public void run() {
      try {
        page.act(this::work);
      } catch (RuntimeException e) {
        if (started.completeExceptionally(e)) {
          return;
        }
        state = state.failed(e);
      } catch (Error e) {
        started.completeExceptionally(e);
        throw e;
      }
      // Only now is the state saved, and the board free for whoever waits for this.
      publish(state);
    }

    private void work() {
      onStart = this::announce;
      try {
        Task.Outcome outcome =
            captures
                .requireCamera()
                .keepingTheLight(() -> task.work().apply(done -> show(state.id(), done)));
        if (!started.isDone()) {
          announce(); // a self-test of a silent chip ends before it needs the board to itself
        }
        state = state.ended(outcome);
        page.remember();
      } catch (RuntimeException e) {
        if (!started.isDone()) {
          throw e;
        }
        state = state.failed(e);
      } finally {
        onStart = () -> {};
        end();
      }
      page.showJob(state);
    }

    private void announce() {
      show(begin(), 0);
      started.complete(state);
    }

    private void show(long id, int captures) {
      state = JobState.running(id, task.kind(), captures, task.expectedCaptures());
      page.showJob(state);
      publish(state);
    }
  }
}
