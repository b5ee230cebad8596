package dev.wmafe.web.internal;

import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.BoardEvent;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.PixelRanges;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Runs calibrations in the background, and remembers how the newest ones ended. */
public final class Jobs<C> {
  private static final int MOST_KEPT = 100;

  /** A calibration as a client asks for it. {@code darkPixels} is a range such as 0-31. */
  public record Wish(
      Optional<Integer> black,
      Optional<Integer> white,
      Optional<String> darkPixels,
      boolean lineByLine,
      boolean peak) {}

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

  /** Returns once the calibration has the board, or throws why it cannot start. */
  public JobState calibrate(Wish wish) {
    Run run = new Run(wish, plan(wish), captures.requireCamera());
    Thread thread = new Thread(run, "afe calibrate");
    thread.setDaemon(true);
    thread.start();
    try {
      return run.started.join();
    } catch (CompletionException e) {
      throw Problems.causeOf(e);
    }
  }

  private Calibration plan(Wish wish) {
    Calibration plain = Calibration.to(ImagingOptions.targets(page.chip, wish.black, wish.white));
    Calibration plan =
        wish.darkPixels.map(range -> Calibrations.withDarkPixels(plain, range)).orElse(plain);
    plan = wish.peak ? plan.withPeakWhite() : plan;
    return wish.lineByLine ? plan.withLineByLine() : plan;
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
    private final Wish wish;
    private final Calibration plan;
    private final Camera camera;
    private JobState state = JobState.running(0, 0, 0);

    Run(Wish wish, Calibration plan, Camera camera) {
      this.wish = wish;
      this.plan = plan;
      this.camera = camera;
    }

    @Override
    public void run() {
      try {
        page.act(this::calibrate);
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

    private void calibrate() {
      Snapshot<C> before = board.registers(page.chip).known();
      boolean threeTimes = wish.lineByLine || new Setup<>(before).isOn(Role.LINE_BY_LINE);
      int expected = (wish.darkPixels.isPresent() ? 3 : 6) * (threeTimes ? 3 : 1);
      onStart =
          () -> {
            show(JobState.running(begin(), 0, expected));
            started.complete(state);
          };
      try {
        Calibration watched =
            plan.withCoupling(board.coupling().orElse(Coupling.DC))
                .withProgress(done -> show(JobState.running(state.id(), done, expected)));
        Calibrated<C> result =
            Calibrations.run(
                board, page.chip, watched, camera, wish.darkPixels.map(PixelRanges::parse));
        state = state.succeeded(result);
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

    private void show(JobState next) {
      state = next;
      page.showJob(next);
      publish(next);
    }
  }
}
