package dev.wmafe.web.internal.api;

import static dev.wmafe.web.internal.api.ApiCall.FORCE;
import static dev.wmafe.web.internal.api.ApiCall.UNDO_GROUP;
import static dev.wmafe.web.internal.api.ApiCall.VERIFY;
import static dev.wmafe.web.internal.api.Endpoint.Turn.BOARD;
import static dev.wmafe.web.internal.api.Endpoint.Turn.NONE;

import com.google.gson.JsonElement;
import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Setting;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Samples;
import dev.wmafe.bringup.shared.verbs.Applying;
import dev.wmafe.shared.text.Names;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Reply;
import dev.wmafe.web.internal.StateJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpStatus;

/** The endpoints that do what a command does, and answer as it does. */
final class ChipEndpoints<C> {
  private static final String[] OF_A_CHANGE = {FORCE, VERIFY, UNDO_GROUP};
  private static final List<String> MODE_WORDS =
      List.of("sensor", "colour", "input", "vsmp_detect");
  private static final List<String> MODE_RATES = List.of("mclk", "pixel_rate");
  private static final List<String> MODE_FLAGS =
      List.of("auto_cycle", "power_save", "legacy", "dry_run");
  private static final String MODE_DELAY = "vsmp_delay";

  private final Bench<C> bench;
  private final Chip<C> chip;
  private final Commands commands;

  ChipEndpoints(Bench<C> bench) {
    this.bench = bench;
    chip = bench.chip();
    commands = new Commands(bench);
  }

  List<Endpoint> all() {
    return List.of(
        Endpoint.of("GET fields", BOARD, this::getFields, "names"),
        Endpoint.of("PATCH fields", BOARD, this::setFields, OF_A_CHANGE),
        Endpoint.of("GET registers", BOARD, call -> look("dump")),
        Endpoint.of("PATCH registers", BOARD, this::write, OF_A_CHANGE),
        Endpoint.of(
            "GET pins",
            BOARD,
            call -> pins(call.names().orElseGet(this::pinNames), Map.of()),
            "names"),
        Endpoint.of("PATCH pins", BOARD, this::setPins),
        Endpoint.of("GET pins/{pin}", BOARD, call -> pins(List.of(call.name()), Map.of())),
        Endpoint.of("PUT pins/{pin}", BOARD, this::setPin),
        Endpoint.of(
            "GET profile",
            BOARD,
            call ->
                Reply.of(HttpStatus.OK_200, "application/toml", bench.page().profile().toToml())),
        Endpoint.of("PUT profile", BOARD, this::apply, FORCE, VERIFY, UNDO_GROUP, ApiCall.NAME),
        Endpoint.of("GET modes", NONE, call -> look("mode")),
        Endpoint.of("PUT mode", BOARD, this::mode, OF_A_CHANGE),
        Endpoint.of("POST reset", BOARD, this::reset, VERIFY),
        Endpoint.of("POST check", BOARD, call -> withNoBody(call, () -> look("check"))),
        Endpoint.of(
            "POST restore",
            BOARD,
            call -> withNoBody(call, () -> commands.change(call, "restore", List.of(), Map.of())),
            VERIFY),
        Endpoint.of("POST doctor", BOARD, this::doctor));
  }

  private Reply look(String command) {
    return commands.look(command, List.of(), Map.of());
  }

  private static Reply withNoBody(ApiCall call, Supplier<Reply> work) {
    call.members();
    return work.get();
  }

  private Reply getFields(ApiCall call) {
    return commands.look(
        "get",
        call.names().orElseGet(() -> chip.storedFields().stream().map(Field::name).toList()),
        Map.of());
  }

  /** As in a profile, the order does not matter: all three colours give way to one of them. */
  private Reply setFields(ApiCall call) {
    Members values = call.pairs("{\"" + Samples.FIELD + "\": true}");
    Set<Field<?, ?>> named = new HashSet<>();
    List<String> together = new ArrayList<>();
    List<String> single = new ArrayList<>();
    for (String name : values.names()) {
      Field<?, ?> field = chip.field(name);
      if (!named.add(field)) {
        throw AfeException.invalid(field + " is given twice. Keep one.");
      }
      String value = values.value(name);
      Setting<?> unused = chip.parse(name, value); // so that no value is joined to the next word
      (field instanceof Field.Broadcast ? together : single).add(field.name() + "=" + value);
    }
    together.addAll(single);
    return commands.change(call, "set", together, Map.of());
  }

  private Reply write(ApiCall call) {
    Members bytes = call.pairs("{\"0x01\": 35}");
    List<String> writes = new ArrayList<>();
    for (String address : bytes.names()) {
      writes.add(DriverEndpoints.write(address, bytes).toString());
    }
    return commands.change(call, "write", writes, Map.of());
  }

  private List<String> pinNames() {
    return bench.board().pins().pins();
  }

  private Reply setPins(ApiCall call) {
    Members levels = call.pairs("{\"D6\": 1}");
    Map<String, String> byPin = new HashMap<>();
    levels.names().forEach(pin -> byPin.put(pin, level(levels, pin)));
    return pins(List.copyOf(levels.names()), byPin);
  }

  private Reply setPin(ApiCall call) {
    return pins(List.of(call.name()), Map.of(call.name(), level(call.members("level"), "level")));
  }

  private static String level(Members body, String name) {
    return body.element(name)
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsString)
        .orElseGet(() -> body.value(name));
  }

  /** A pin with no level is read. Each is one word, so that a reading cannot set a pin. */
  private Reply pins(List<String> pins, Map<String, String> levels) {
    List<String> operands = new ArrayList<>();
    for (String pin : pins) {
      operands.add(
          word(pin, "pin") + (levels.containsKey(pin) ? "=" + word(levels.get(pin), "level") : ""));
    }
    return operands.isEmpty()
        ? Reply.json(new Json().put("pins", new Json()))
        : commands.look("gpio", operands, Map.of());
  }

  private static String word(String text, String what) {
    if (!text.matches("[^\\s=]+")) {
      throw AfeException.invalid(Names.quote(text) + " is not a " + what + ". Give one word.");
    }
    return text;
  }

  private Reply apply(ApiCall call) {
    Profile<C> profile = call.profile(chip);
    return commands.change(
        call,
        Optional.of(profile.description()),
        List.of(),
        Map.of(),
        arguments -> Applying.apply(CommandContext.of(bench.board()), profile, arguments));
  }

  private Reply mode(ApiCall call) {
    Members wish =
        call.members(
            Stream.of(MODE_WORDS, MODE_RATES, MODE_FLAGS, List.of(MODE_DELAY))
                .flatMap(List::stream)
                .toArray(String[]::new));
    Map<String, String> options = new HashMap<>();
    BiConsumer<String, Object> give =
        (name, value) -> options.put("--" + name.replace('_', '-'), value.toString());
    Stream.of("sensor", "colour", "pixel_rate")
        .forEach(name -> Members.required(name, wish.element(name)));
    MODE_WORDS.forEach(name -> wish.text(name).ifPresent(word -> give.accept(name, word)));
    MODE_RATES.forEach(
        name -> wish.rate(name).ifPresent(rate -> give.accept(name, StateJson.hertz(rate) + "Hz")));
    MODE_FLAGS.stream().filter(wish::flag).forEach(name -> give.accept(name, ""));
    wish.whole(MODE_DELAY).ifPresent(periods -> give.accept(MODE_DELAY, periods));
    if (wish.flag("dry_run")) {
      return commands.look("mode", List.of(), options);
    }
    // With no MCLK the command only suggests one, and a success would pass for a change.
    if (wish.element("mclk").isEmpty()) {
      throw AfeException.invalid("Give \"mclk\", or \"dry_run\": true to have one suggested.");
    }
    return commands.change(call, "mode", List.of(), options);
  }

  private Reply reset(ApiCall call) {
    call.members();
    return commands.change(
        call, Optional.of(""), List.of(), Map.of(), given -> commands.run("reset", given));
  }

  private Reply doctor(ApiCall call) {
    return commands.look(
        "doctor",
        List.of(),
        call.members("dvdd2")
            .text("dvdd2")
            .map(volts -> Map.of("--dvdd2", volts))
            .orElse(Map.of()));
  }
}
