package dev.wmafe.web.internal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The members of a JSON object in a request. Nothing is guessed, and nothing is ignored. */
final class Members {
  private static final TypeAdapter<JsonElement> ELEMENT = new Gson().getAdapter(JsonElement.class);

  private final Map<String, JsonElement> members;

  private Members(Map<String, JsonElement> members) {
    this.members = members;
  }

  /** No body at all counts as an empty object. */
  static Members parse(byte[] body) {
    Map<String, JsonElement> members = new LinkedHashMap<>();
    String text = new String(body, UTF_8);
    if (text.isBlank()) {
      return new Members(members);
    }
    try (JsonReader in = new JsonReader(new StringReader(text))) {
      in.setStrictness(Strictness.STRICT);
      in.beginObject();
      while (in.hasNext()) {
        String name = in.nextName();
        if (members.put(name, ELEMENT.read(in)) != null) {
          throw AfeException.invalid(Names.quote(name) + " is given twice. Keep one.");
        }
      }
      in.endObject();
      JsonToken unused = in.peek(); // fails if anything follows
      return new Members(members);
    } catch (IOException | IllegalStateException | JsonParseException e) {
      throw new AfeException(
          AfeException.Kind.INVALID,
          "The body is not one JSON object. Send UTF-8, with names and text in double quotes.",
          e);
    }
  }

  static Members of(JsonElement element, String what) {
    if (!element.isJsonObject()) {
      throw AfeException.invalid(what + " must be a JSON object. Change it.");
    }
    return new Members(element.getAsJsonObject().asMap());
  }

  static AfeException unknown(String what, String name, List<String> known) {
    return AfeException.invalid(
        "This request has no "
            + what
            + " "
            + Names.quote(name)
            + ". "
            + Names.suggestion(name, known)
            + (known.isEmpty() ? "It takes none." : "It takes " + String.join(", ", known) + "."));
  }

  Members only(String... allowed) {
    for (String name : names()) {
      if (!List.of(allowed).contains(name)) {
        throw unknown("member", name, List.of(allowed));
      }
    }
    return this;
  }

  Set<String> names() {
    return members.keySet();
  }

  /** A null counts as left out. */
  Optional<JsonElement> element(String name) {
    return Optional.ofNullable(members.get(name)).filter(value -> !value.isJsonNull());
  }

  static <T> T required(String name, Optional<T> value) {
    return value.orElseThrow(() -> AfeException.invalid("The request needs " + name + ". Add it."));
  }

  /** A value as a profile has it: true or false, a whole number, or text. */
  String value(String name) {
    JsonPrimitive value =
        required(
            "a value for " + Names.quote(name),
            primitive(name, any -> true, "true or false, a code, or text"));
    if (value.isNumber() && !value.getAsString().matches("-?\\d+")) {
      throw AfeException.invalid(
          Names.quote(name)
              + " is "
              + Names.quote(value.getAsString())
              + ", which has no unit and is not a code. Give a whole number, or text with a unit,"
              + " such as \"2.5x\" or \"1.8V\".");
    }
    if (value.getAsString().isBlank()) {
      throw AfeException.invalid(Names.quote(name) + " has an empty value. Give one.");
    }
    return value.getAsString().strip();
  }

  boolean isText(String name) {
    return members.get(name) instanceof JsonPrimitive value && value.isString();
  }

  Optional<String> text(String name) {
    return primitive(name, JsonPrimitive::isString, "text").map(JsonPrimitive::getAsString);
  }

  boolean flag(String name) {
    return primitive(name, JsonPrimitive::isBoolean, "true or false")
        .map(JsonPrimitive::getAsBoolean)
        .orElse(false);
  }

  Optional<Integer> whole(String name) {
    return primitive(
            name,
            value -> value.isNumber() && value.getAsString().matches("\\d{1,9}"),
            "a whole number")
        .map(JsonPrimitive::getAsInt);
  }

  Optional<Double> number(String name) {
    return primitive(name, JsonPrimitive::isNumber, "a number").map(JsonPrimitive::getAsDouble);
  }

  /** Hertz as a number, or text with a unit. */
  Optional<Frequency> rate(String name) {
    return primitive(name, value -> !value.isBoolean(), "hertz, or text such as \"24MHz\"")
        .map(
            value -> {
              try {
                return value.isNumber()
                    ? new Frequency(value.getAsDouble())
                    : Frequency.parse(value.getAsString());
              } catch (AfeException e) {
                throw new AfeException(e.kind(), name + ": " + e.getMessage(), e);
              }
            });
  }

  <E extends Enum<E>> Optional<E> choice(String name, E[] constants) {
    return text(name).map(text -> Names.choose(text, List.of(constants), "a value of " + name));
  }

  List<JsonElement> list(String name) {
    JsonElement value = required(name, element(name));
    if (!value.isJsonArray()) {
      throw AfeException.invalid(name + " takes an array. Change it.");
    }
    return value.getAsJsonArray().asList();
  }

  private Optional<JsonPrimitive> primitive(
      String name, Predicate<JsonPrimitive> fits, String takes) {
    Optional<JsonElement> value = element(name);
    if (value.isPresent()
        && !(value.get() instanceof JsonPrimitive primitive && fits.test(primitive))) {
      throw AfeException.invalid(Names.quote(name) + " takes " + takes + ". Change it.");
    }
    return value.map(JsonElement::getAsJsonPrimitive);
  }
}
