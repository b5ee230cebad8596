package dev.wmafe.web.internal.api;

import static dev.wmafe.web.internal.api.Endpoint.Turn.BOARD;
import static dev.wmafe.web.internal.api.Endpoint.Turn.NONE;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.board.shared.Lease;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Layout;
import dev.wmafe.web.internal.PageModel;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.StateJson;
import dev.wmafe.web.internal.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The endpoints for what the server itself knows and remembers. */
final class StateEndpoints<C> {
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
        Endpoint.of("GET chip", NONE, call -> Reply.json(ChipJson.of(Layout.of(bench.chip())))),
        Endpoint.of("GET state", NONE, call -> state()),
        Endpoint.of("GET view", NONE, this::view, "after"),
        Endpoint.of("GET setup", NONE, call -> setup()),
        Endpoint.of("PUT setup", BOARD, call -> setSetup(call, false)),
        Endpoint.of("PATCH setup", BOARD, call -> setSetup(call, true)),
        Endpoint.of("POST undo", BOARD, call -> after(call, this::undo)),
        Endpoint.of("POST refresh", BOARD, call -> after(call, page::read)),
        Endpoint.of("POST rewrite", BOARD, call -> after(call, page::restore)),
        Endpoint.of("PUT comparison", BOARD, this::compare),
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
        : Reply.json(stamp(StateJson.view(page.moment()), revision));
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
    Profile<C> profile = call.profile(bench.chip());
    page.compare(profile);
    return Reply.json(StateJson.comparison(View.compare(page.moment().held(), profile)));
  }
}
