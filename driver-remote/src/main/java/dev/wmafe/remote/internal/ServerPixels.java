package dev.wmafe.remote.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.text.Names;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;

/**
 * A server's pixel source. A long reading takes several requests, and a live source runs on between
 * them.
 */
record ServerPixels(JsonObject about, UnaryOperator<JsonObject> scan) implements PixelSource {
  private static final int MOST_LINES = 1_000_000;

  @Override
  public void read(LineRequest request, LineListener listener) {
    long done = 0;
    while (done < request.lines() && listener.wantsMore()) {
      String name = Messages.member(about, "name").map(JsonElement::getAsString).orElse("");
      if (done > 0 && !name.isEmpty() && !name.startsWith("bridge:")) {
        listener.lost(
            done,
            OptionalLong.empty(),
            "The server can pass on only so much at once. Stop it for a longer capture.");
        if (!isLive()) {
          return;
        }
      }
      long lines = Math.min(MOST_LINES, request.lines() - done);
      JsonObject answer = scan.apply(wish(request, lines));
      done = deliver(answer, done, listener);
      if (answer.get("ended").getAsBoolean()) {
        return;
      }
    }
  }

  private static JsonObject wish(LineRequest request, long lines) {
    JsonObject wish = new JsonObject();
    wish.addProperty("lines", lines);
    wish.addProperty("light", Names.of(request.light()));
    request.colour().ifPresent(lit -> wish.addProperty("colour", Names.of(lit)));
    request.pixels().ifPresent(pixels -> wish.addProperty("pixels", pixels));
    request.sensor().ifPresent(sensor -> wish.addProperty("picture", sensor.picture().toString()));
    request.sensor().ifPresent(sensor -> wish.addProperty("row_spacing", sensor.rowSpacing()));
    request.brightness().ifPresent(fraction -> wish.addProperty("brightness", fraction));
    return wish;
  }

  /** Returns how many lines have now been given or lost. */
  private static long deliver(JsonObject answer, long first, LineListener listener) {
    answer.getAsJsonArray("doubts").forEach(doubt -> listener.doubt(doubt.getAsString()));
    answer.getAsJsonArray("guesses").forEach(guess -> listener.guessed(guess.getAsString()));
    long next = first;
    for (JsonElement each : answer.getAsJsonArray("lines")) {
      JsonObject entry = each.getAsJsonObject();
      long sequence = first + entry.get("line").getAsLong();
      if (entry.has("codes")) {
        listener.line(
            sequence, Messages.words(entry.get("codes")), answer.get("columns").getAsInt());
        next = sequence + 1;
      } else {
        OptionalLong lost =
            Messages.member(entry, "lines").stream().mapToLong(JsonElement::getAsLong).findAny();
        listener.lost(sequence, lost, entry.get("why").getAsString());
        next += lost.orElse(0);
      }
    }
    return next;
  }

  @Override
  public boolean isLive() {
    return about.get("live").getAsBoolean();
  }

  @Override
  public boolean marksLines() {
    return about.get("marks_lines").getAsBoolean();
  }

  @Override
  public boolean dimsLight() {
    return about.get("dims_light").getAsBoolean();
  }

  @Override
  public boolean switchesLight() {
    return about.get("switches_light").getAsBoolean();
  }
}
