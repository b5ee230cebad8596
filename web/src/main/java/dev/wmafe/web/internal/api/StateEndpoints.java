package dev.wmafe.web.internal.api;

import static dev.wmafe.web.internal.api.Endpoint.Turn.BOARD;
import static dev.wmafe.web.internal.api.Endpoint.Turn.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Lease;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.text.PixelRanges;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.CalibrationWish;
import dev.wmafe.web.internal.Compared;
import dev.wmafe.web.internal.Moment;
import dev.wmafe.web.internal.PageModel;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.StateJson;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The endpoints for what the server itself knows and remembers. */
final class StateEndpoints<C> {
  private static final int LONGEST_DESCRIPTION = 1000;

  private final Bench<C> bench;
  private final PageModel<C> page;

  StateEndpoints(Bench<C> bench) {
    this.bench = bench;
    page = bench.page();
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of(
            "GET openapi.json",
            NONE,
            call -> Reply.resource("/dev/wmafe/web/openapi.json", Reply.JSON).orElseThrow()),
        Endpoint.of("GET chip", NONE, call -> Reply.json(ChipJson.of(bench.chip()))),
        Endpoint.of("GET state", NONE, call -> state()),
        Endpoint.of("GET view", NONE, this::view, "after"),
        Endpoint.of("GET setup", NONE, call -> setup()),
        Endpoint.of("PUT setup", BOARD, call -> setSetup(call, false)),
        Endpoint.of("PATCH setup", BOARD, call -> setSetup(call, true)),
        Endpoint.of("POST undo", BOARD, call -> after(call, this::undo)),
        Endpoint.of("POST redo", BOARD, call -> after(call, this::redo)),
        Endpoint.of("PUT description", BOARD, this::describe),
        Endpoint.of("PATCH targets", BOARD, this::setTargets),
        Endpoint.of("POST refresh", BOARD, call -> after(call, page::read)),
        Endpoint.of("POST rewrite", BOARD, call -> after(call, page::restore)),
        Endpoint.of("PUT comparison", BOARD, this::compare, ApiCall.NAME),
        Endpoint.of("DELETE comparison", BOARD, this::stopComparing));
  }

  private Reply after(ApiCall call, Runnable action) {
    call.members();
    action.run();
    return state();
  }

  private void undo() {
    if (!page.undo()) {
      throw AfeException.invalid(
          "There is nothing to undo. can_undo in GET view says when there is.");
    }
  }

  private void redo() {
    if (!page.redo()) {
      throw AfeException.invalid(
          "There is nothing to redo. can_redo in GET view says when there is.");
    }
  }

  private Reply describe(ApiCall call) {
    String text = Members.required("text", call.members("text").text("text"));
    if (text.length() > LONGEST_DESCRIPTION || !UTF_8.newEncoder().canEncode(text)) {
      throw AfeException.invalid("A description takes up to 1,000 whole characters. Shorten it.");
    }
    page.describe(text);
    return Reply.NOTHING;
  }

  /** What is left out stays, and a null clears the dark pixels. */
  private Reply setTargets(ApiCall call) {
    Members given = call.members("black", "white", "dark_pixels", "line_by_line", "peak");
    Predicate<String> has = given.names()::contains;
    CalibrationWish old = page.moment().calibration();
    CalibrationWish wish =
        new CalibrationWish(
            new Targets(
                given.whole("black").orElse(old.targets().black()),
                given.whole("white").orElse(old.targets().white())),
            has.test("dark_pixels")
                ? given.text("dark_pixels").map(PixelRanges::parse)
                : old.darkPixels(),
            has.test("line_by_line") ? given.flag("line_by_line") : old.lineByLine(),
            has.test("peak") ? given.flag("peak") : old.peak());
    page.setCalibration(wish.requireWithin(bench.chip()));
    return Reply.json(wish.json());
  }

  private Reply stopComparing(ApiCall call) {
    call.members();
    page.compare(null);
    return Reply.NOTHING;
  }

  private Reply state() {
    // The revision is read first, so that what follows is never older than it says.
    long revision = bench.events().revision();
    return Reply.json(stamp(page.state(), revision));
  }

  private Reply view(ApiCall call) {
    long revision = bench.events().revision();
    if (!call.parameter("after").orElse("0").matches("\\d{1,18}")) {
      throw AfeException.invalid("after takes a revision. Give that of the last view, or none.");
    }
    return call.parameter("after").equals(Optional.of(Long.toString(revision)))
        ? Reply.NOTHING
        : Reply.json(stamp(view(page.moment()), revision));
  }

  private Json view(Moment<C> moment) {
    return StateJson.view(moment)
        .put("source_pins", sourcePins(moment.held()))
        .put("pins_set", page.pinsSet())
        .put("log", bench.warnings().json());
  }

  private Json sourcePins(Snapshot<C> state) {
    Json signals = new Json();
    try {
      bench
          .captures()
          .camera()
          .ifPresent(camera -> camera.signalsByPin(state).forEach(signals::put));
      return signals;
    } catch (AfeException cannotCapture) {
      return signals; // a capture says why
    }
  }

  private Json stamp(Json json, long revision) {
    return json.put("revision", revision)
        .put("leased_to", bench.queue().lease().map(Lease::holder).orElse(null));
  }

  private Reply setup() {
    return Reply.json(StateJson.setup(bench.board().state().clocks(), bench.board().coupling()));
  }

  /** A null clears a member, and so does leaving it out, unless {@code merging}. */
  private Reply setSetup(ApiCall call, boolean merging) {
    Members given = call.members("mclk_hz", "pixel_rate_hz", "coupling");
    Predicate<String> keeps = name -> merging && !given.names().contains(name);
    Clocks clocks = bench.board().state().clocks();
    page.setSetup(
        new Clocks(
            keeps.test("mclk_hz") ? clocks.mclk() : given.rate("mclk_hz"),
            keeps.test("pixel_rate_hz") ? clocks.pixelRate() : given.rate("pixel_rate_hz")),
        keeps.test("coupling")
            ? bench.board().coupling()
            : given.choice("coupling", Coupling.values()));
    return setup();
  }

  private Reply compare(ApiCall call) {
    Compared<C> compared = new Compared<>(call.profileName(), call.profile(bench.chip()));
    // Nothing can be said of a chip whose state is unknown or in doubt.
    bench.board().registers(bench.chip()).known();
    page.compare(compared);
    return Reply.json(compared.json(page.moment()));
  }
}
