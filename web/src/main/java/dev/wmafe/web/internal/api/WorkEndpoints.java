package dev.wmafe.web.internal.api;

import static dev.wmafe.web.internal.api.Endpoint.Turn.BOARD;
import static dev.wmafe.web.internal.api.Endpoint.Turn.CAMERA;
import static dev.wmafe.web.internal.api.Endpoint.Turn.NONE;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.board.shared.Lease;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.verbs.ImagingOptions;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.PixelRanges;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.CalibrationWish;
import dev.wmafe.web.internal.Captures;
import dev.wmafe.web.internal.JobState;
import dev.wmafe.web.internal.Problems;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.Task;
import dev.wmafe.web.internal.Trace;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpStatus;

/** The endpoints for work that takes more than one step: leases, jobs and captures. */
final class WorkEndpoints {
  static final String YIELD_LAMP = "yield_lamp";
  private static final double USUAL_TERM_SECONDS = 5;
  private static final double SHORTEST_TERM_SECONDS = 0.1;
  private static final double LONGEST_TERM_SECONDS = 60;
  private static final int LONGEST_HOLDER = 100;

  private final Bench<?> bench;

  WorkEndpoints(Bench<?> bench) {
    this.bench = bench;
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of("POST leases", BOARD, this::grant),
        Endpoint.of(
            "PUT leases/{id}", NONE, call -> Reply.json(json(bench.queue().renew(call.name())))),
        Endpoint.of("DELETE leases/{id}", BOARD, call -> release()),
        Endpoint.of(
            "GET jobs",
            NONE,
            call ->
                Reply.json(new Json().put("jobs", Json.each(bench.jobs().all(), JobState::json)))),
        Endpoint.of("POST jobs", BOARD, this::start),
        Endpoint.of("GET jobs/{id}", NONE, call -> withJob(call, job -> Reply.json(job.json()))),
        Endpoint.of("DELETE jobs/{id}", NONE, call -> withJob(call, this::cancel)),
        Endpoint.of("POST captures", CAMERA, this::capture),
        Endpoint.of("POST scans", CAMERA, call -> Scan.take(bench, call)),
        Endpoint.of("POST previews", CAMERA, yielding(bench, this::preview), YIELD_LAMP));
  }

  /** Lets a display that captures over and over leave the lamp as somebody else has switched it. */
  static Function<ApiCall, Reply> yielding(Bench<?> bench, Function<ApiCall, Reply> capture) {
    return call ->
        call.flag(YIELD_LAMP, false) && bench.captures().requireCamera().hasLostTheLamp()
            ? Reply.NOTHING
            : capture.apply(call);
  }

  private Reply grant(ApiCall call) {
    Members wish = call.members("holder", "seconds");
    double seconds = wish.number("seconds").orElse(USUAL_TERM_SECONDS);
    if (seconds < SHORTEST_TERM_SECONDS || seconds > LONGEST_TERM_SECONDS) {
      throw AfeException.invalid(
          "A lease lasts from 0.1 to 60 seconds. For longer work, renew it.");
    }
    String holder = wish.text("holder").orElse("a client");
    if (holder.length() > LONGEST_HOLDER) {
      throw AfeException.invalid(
          "holder takes up to " + LONGEST_HOLDER + " characters. Shorten it.");
    }
    // This also refuses the lease during a job, and brings back a bridge that was unplugged.
    Json memory = DriverEndpoints.memory(bench);
    Lease lease = bench.queue().grant(holder, Duration.ofMillis(Math.round(seconds * 1000)));
    return Reply.json(HttpStatus.CREATED_201, json(lease).put("memory", memory))
        .with("Location", Api.PREFIX + "leases/" + lease.id());
  }

  private Reply release() {
    bench.queue().release();
    Json memory;
    try {
      memory = DriverEndpoints.memory(bench);
    } catch (AfeException busyOrUnplugged) {
      memory = null;
    }
    return Reply.json(new Json().put("memory", memory));
  }

  private static Json json(Lease lease) {
    return new Json()
        .put("id", lease.id())
        .put("holder", lease.holder())
        .put("seconds", lease.term().toMillis() / 1000.0);
  }

  private Reply start(ApiCall call) {
    JobState job = bench.jobs().start(task(call));
    return Reply.json(HttpStatus.ACCEPTED_202, job.json())
        .with("Location", Api.PREFIX + "jobs/" + job.id());
  }

  private Task task(ApiCall call) {
    Optional<JobState.Kind> kind =
        Members.parse(call.body()).choice("kind", JobState.Kind.values());
    return switch (Members.required("a kind, such as \"calibrate\"", kind)) {
      case CALIBRATE -> {
        Members wish =
            call.members("kind", "black", "white", "dark_pixels", "line_by_line", "peak");
        yield Task.calibration(
            bench,
            new CalibrationWish(
                ImagingOptions.targets(bench.chip(), wish.whole("black"), wish.whole("white")),
                wish.text("dark_pixels").map(PixelRanges::parse),
                wish.flag("line_by_line"),
                wish.flag("peak")));
      }
      case SELFTEST -> {
        call.members("kind");
        yield Task.selftest(bench);
      }
      case REFERENCE -> Task.reference(bench, light(call.members("kind", "light")));
    };
  }

  private Reply cancel(JobState job) {
    bench.jobs().cancel(job.id());
    return Reply.json(HttpStatus.ACCEPTED_202, job.json());
  }

  private Reply withJob(ApiCall call, Function<JobState, Reply> work) {
    return bench
        .jobs()
        .find(Numbers.parseDigits(call.name(), 10).orElse(0))
        .map(work)
        .orElseGet(
            () ->
                Problems.reply(
                    HttpStatus.NOT_FOUND_404,
                    "There is no job "
                        + Names.quote(call.name())
                        + ". GET jobs lists those that are kept."));
  }

  private Reply capture(ApiCall call) {
    Members wish = call.members("light", "colour");
    Json colours = new Json();
    Captures<?> captures = bench.captures();
    captures
        .undisturbed(() -> captures.capture(light(wish), wish.choice("colour", Colour.values())))
        .forEach(
            (colour, codes) ->
                colours.put(Names.of(colour), Arrays.stream(codes).boxed().toList()));
    return Reply.json(Json.about(bench.chip()).put("colours", colours));
  }

  private Reply preview(ApiCall call) {
    Json colours = new Json();
    for (Trace trace : bench.captures().preview(light(call.members("light")))) {
      colours.put(
          trace.colour(),
          new Json()
              .put("pixels", trace.pixels())
              .put("codes", trace.codes())
              .put("histogram", trace.histogram())
              .put("mean", trace.figures().mean())
              .put("noise", trace.figures().noise())
              .put("clipped_low", trace.figures().clippedLow())
              .put("clipped_high", trace.figures().clippedHigh()));
    }
    return Reply.json(Json.about(bench.chip()).put("colours", colours));
  }

  static Light light(Members wish) {
    return Members.required("light, dark or white", wish.choice("light", Light.values()));
  }
}
