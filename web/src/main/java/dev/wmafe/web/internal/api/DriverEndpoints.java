package dev.wmafe.web.internal.api;

import static dev.wmafe.web.internal.api.Endpoint.Turn.BOARD;
import static dev.wmafe.web.internal.api.Endpoint.Turn.NONE;

import com.google.gson.JsonElement;
import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.board.shared.BoardState;
import dev.wmafe.board.shared.Relay;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.Transport;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.StateJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The endpoints for a program that brings its own driver, and uses the server as its bridge. */
final class DriverEndpoints<C> {
  private final Bench<C> bench;
  private final Relay<C> relay;
  private final Reply bridge;

  DriverEndpoints(Bench<C> bench) {
    this.bench = bench;
    relay = relay(bench);
    bridge = Reply.json(bench.board().atomically(() -> describe(bench.board().bridge())));
  }

  private static <C> Relay<C> relay(Bench<C> bench) {
    return new Relay<>(bench.board(), bench.board().registers(bench.chip()));
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of("GET bridge", NONE, call -> bridge),
        Endpoint.of("POST frames", BOARD, this::exchange),
        Endpoint.of("POST sequences", BOARD, call -> Sequences.play(bench, call)),
        Endpoint.of("GET memory", BOARD, call -> Reply.json(memory(bench))),
        Endpoint.of("PUT memory/last-good", BOARD, this::keep));
  }

  private Json describe(Transport transport) {
    Optional<SerialClock> clock = transport.clock();
    return Json.about(bench.chip())
        .put("id", transport.id().orElse(null))
        .put("has_sdo", transport.canReadBack())
        .put("can_capture", bench.captures().hasSource())
        .put("source", bench.captures().camera().map(DriverEndpoints::about).orElse(null))
        .put("logic_volts", transport.logicLevel().map(Voltage::volts).orElse(null))
        .put("sck_hz", clock.map(sck -> StateJson.hertz(sck.rate())).orElse(null))
        .put("fastest_sck_hz", clock.map(sck -> StateJson.hertz(sck.fastest())).orElse(null))
        .put("pins", transport.gpio().map(Gpio::pins).orElse(List.of()));
  }

  private static Json about(Camera camera) {
    Json lamp = new Json();
    camera.lampLevels().forEach((pin, high) -> lamp.put(pin, high ? 1 : 0));
    return new Json()
        .put("name", camera.name().orElse(null))
        .put("live", camera.isLive())
        .put("marks_lines", camera.marksLines())
        .put("switches_light", camera.switchesLight())
        .put("dims_light", camera.dimsLight())
        .put("lamp", lamp);
  }

  /** What a driver has to start from: the shadow and the last good state. */
  static <C> Json memory(Bench<C> bench) {
    Optional<StateFile.Saved> lastGood = relay(bench).lastGood();
    BoardState state = bench.board().state();
    StateFile.Saved shadow =
        new StateFile.Saved(
            state.registers(bench.chip()),
            state.status() == BoardState.Status.READY,
            lastGood.map(StateFile.Saved::guessed).orElse(0L));
    return new Json()
        .put("shadow", state.status() == BoardState.Status.UNKNOWN ? null : json(shadow))
        .put("last_good", lastGood.map(DriverEndpoints::json).orElse(null))
        .put("setup", StateJson.setup(state.clocks(), bench.board().coupling()));
  }

  private static Json json(StateFile.Saved saved) {
    return new Json()
        .put("registers", Reports.registersJson(saved.state().registers()))
        .put("trusted", saved.trusted())
        .put(
            "guessed",
            saved.state().registers().keySet().stream()
                .filter(address -> (saved.guessed() >> address & 1) != 0)
                .toList());
  }

  private Reply exchange(ApiCall call) {
    Members request = call.members("frames", "sck_hz");
    List<Frame> frames = request.list("frames").stream().map(DriverEndpoints::frame).toList();
    Relay.Replies replies = relay.exchange(frames, request.rate("sck_hz"));
    return Reply.json(
        new Json()
            .put("reads", replies.bytes())
            .put("sck_hz", replies.sck().map(StateJson::hertz).orElse(null)));
  }

  private static Frame frame(JsonElement element) {
    Members frame = Members.of(element, "A frame").only("address", "data", "read");
    int address = Members.required("an address in each frame", frame.whole("address"));
    return frame.flag("read")
        ? new Frame.Read(address, frame.whole("data").orElse(0))
        : new Frame.Write(address, Members.required("data in each write", frame.whole("data")));
  }

  private Reply keep(ApiCall call) {
    Members saved = call.members("registers", "trusted", "guessed");
    Members bytes =
        Members.of(Members.required("registers", saved.element("registers")), "registers");
    Map<Integer, Integer> registers = new HashMap<>();
    for (String address : bytes.names()) {
      Frame.Write write = write(address, bytes);
      registers.put(write.address(), write.data());
    }
    if (!registers.keySet().equals(bench.chip().defaults().registers().keySet())) {
      throw AfeException.invalid(
          "A state has a byte for each address of GET registers, and no other. Give those.");
    }
    long guessed = 0;
    for (JsonElement address :
        saved.element("guessed").isPresent() ? saved.list("guessed") : List.<JsonElement>of()) {
      int number = Numbers.parseDigits(address.toString(), 10).orElse(-1);
      if (!registers.containsKey(number)) {
        throw AfeException.invalid(
            "guessed takes the addresses of registers, as numbers. Change it.");
      }
      guessed |= 1L << number;
    }
    relay.keep(Snapshot.of(bench.chip(), registers), saved.flag("trusted"), guessed);
    if (bench.page().moment().canRestore()) {
      bench.page().act(() -> {}); // the board has no event for this
    }
    return Reply.json(memory(bench));
  }

  /** One member of an object that has bytes by their hex addresses. */
  static Frame.Write write(String address, Members bytes) {
    if (bytes.isText(address) && bytes.value(address).matches("\\d\\d+")) {
      throw AfeException.invalid(
          Names.quote(bytes.value(address))
              + " could be hex or decimal. Give a number, or start it with 0x.");
    }
    return new Frame.Write(
        Numbers.parseHex(address)
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        Names.quote(address)
                            + " is not a hex address, such as 0x2B. For names, use the route"
                            + " fields.")),
        Numbers.parseCode(bytes.value(address))
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        Names.quote(address)
                            + " takes a byte, such as 35 or \"0x23\". Change it.")));
  }
}
