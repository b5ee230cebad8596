package dev.wmafe.web.internal.released;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JSON that the page posts. */
record RequestBody(
    @Nullable Map<String, @Nullable String> values,
    @Nullable String gesture,
    boolean lineByLine,
    boolean peak) {
  private static final Gson GSON = new Gson();

  static RequestBody of(byte[] json) {
    try {
      return Objects.requireNonNullElse(
          GSON.fromJson(new String(json, StandardCharsets.UTF_8), RequestBody.class),
          new RequestBody(null, null, false, false));
    } catch (JsonParseException e) {
      throw new AfeException(
          AfeException.Kind.INVALID, "The request is not the JSON that the page sends.", e);
    }
  }

  Set<String> names() {
    return values == null ? Set.of() : values.keySet();
  }

  String text(String name) {
    return values == null ? "" : Objects.requireNonNullElse(values.get(name), "").strip();
  }

  int number(String name) {
    return Numbers.parseCode(text(name))
        .orElseThrow(
            () ->
                AfeException.invalid(
                    "The " + name + ", " + Names.quote(text(name)) + ", is not a whole number."));
  }

  Optional<Frequency> rate(String name) {
    return Optional.of(text(name)).filter(rate -> !rate.isEmpty()).map(Frequency::parse);
  }
}
