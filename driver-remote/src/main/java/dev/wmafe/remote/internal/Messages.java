package dev.wmafe.remote.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.ftdi.PinSequencer;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The driver's values as the server's JSON, and back. */
final class Messages {
  private Messages() {}

  /** A member that is there, and is not null. */
  static Optional<JsonElement> member(JsonObject json, String name) {
    return Optional.ofNullable(json.get(name)).filter(value -> !value.isJsonNull());
  }

  static Optional<Frequency> rate(JsonObject json, String name) {
    return member(json, name).map(hertz -> new Frequency(hertz.getAsDouble()));
  }

  static JsonObject frames(List<? extends Frame> frames, Optional<Frequency> sck) {
    JsonArray list = new JsonArray();
    for (Frame frame : frames) {
      JsonObject one = new JsonObject();
      one.addProperty("address", frame.address());
      one.addProperty("data", frame.bits() & 0xFF);
      if (frame instanceof Frame.Read) {
        one.addProperty("read", true);
      }
      list.add(one);
    }
    JsonObject body = new JsonObject();
    body.add("frames", list);
    sck.ifPresent(rate -> body.addProperty("sck_hz", rate.hertz()));
    return body;
  }

  static int[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToInt(JsonElement::getAsInt).toArray();
  }

  static Optional<StateFile.Saved> saved(JsonObject memory, String name, Chip<?> chip) {
    return member(memory, name)
        .map(JsonElement::getAsJsonObject)
        .map(
            saved -> {
              Map<Integer, Integer> registers = new HashMap<>();
              saved
                  .getAsJsonObject("registers")
                  .asMap()
                  .forEach(
                      (address, value) -> registers.put(Integer.decode(address), value.getAsInt()));
              return new StateFile.Saved(
                  Snapshot.of(chip, registers),
                  saved.get("trusted").getAsBoolean(),
                  Arrays.stream(numbers(saved.get("guessed")))
                      .mapToLong(address -> 1L << address)
                      .sum());
            });
  }

  static JsonObject json(StateFile.Saved saved) {
    JsonObject registers = new JsonObject();
    JsonArray guessed = new JsonArray();
    saved
        .state()
        .registers()
        .forEach(
            (address, value) -> {
              registers.addProperty(Numbers.hex(address), value);
              if ((saved.guessed() >> address & 1) != 0) {
                guessed.add(address);
              }
            });
    JsonObject json = new JsonObject();
    json.add("registers", registers);
    json.addProperty("trusted", saved.trusted());
    json.add("guessed", guessed);
    return json;
  }

  /** Only what is known. */
  static JsonObject setup(Clocks clocks, Optional<Coupling> coupling) {
    JsonObject json = new JsonObject();
    clocks.mclk().ifPresent(rate -> json.addProperty("mclk_hz", rate.hertz()));
    clocks.pixelRate().ifPresent(rate -> json.addProperty("pixel_rate_hz", rate.hertz()));
    coupling.ifPresent(kind -> json.addProperty("coupling", Names.of(kind)));
    return json;
  }

  static JsonObject sequence(PinSequencer.Wires wires, List<PinSequencer.Run> runs) {
    JsonObject json = new JsonObject();
    json.addProperty("mclk", wires.mclk());
    json.addProperty("vsmp", wires.vsmp());
    json.addProperty("sensor_clock", wires.sensorClock());
    json.addProperty("sensor_start", wires.sensorStart());
    json.addProperty("other_outputs", wires.others());
    json.add("bus", array(wires.bus().stream().mapToInt(pin -> pin)));
    JsonArray list = new JsonArray();
    for (PinSequencer.Run run : runs) {
      JsonObject one = new JsonObject();
      one.add("steps", array(Arrays.stream(run.steps())));
      one.addProperty("times", run.times());
      list.add(one);
    }
    json.add("runs", list);
    return json;
  }

  private static JsonArray array(IntStream numbers) {
    JsonArray array = new JsonArray();
    numbers.forEach(array::add);
    return array;
  }

  /** Sixteen-bit words, high byte first, from base64. */
  static int[] words(JsonElement text) {
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text.getAsString()));
    return IntStream.range(0, bytes.limit() / 2).map(index -> bytes.getChar(2 * index)).toArray();
  }

  static PixelLine line(JsonObject capture) {
    List<int[]> columns =
        capture.getAsJsonObject("colours").asMap().values().stream()
            .map(Messages::numbers)
            .toList();
    int[] codes = new int[columns.size() * columns.get(0).length];
    Arrays.setAll(codes, index -> columns.get(index % columns.size())[index / columns.size()]);
    return PixelLine.of(columns.size(), codes);
  }
}
