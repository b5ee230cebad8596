package dev.wmafe.compatibility;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** What a reader of one JSON value would miss in another. New members are no loss. */
public enum JsonLosses {
  /** Members and their types. */
  TYPES(value -> false),
  /** Also what scripts branch on: booleans, and single words such as "passed" or "shadow". */
  WORDS(value -> value.isBoolean() || value.getAsString().matches("[a-zA-Z_]+")),
  /** Also every number. */
  WORDS_AND_NUMBERS(value -> value.isNumber() || WORDS.mustStay.test(value));

  private final Predicate<JsonPrimitive> mustStay;

  JsonLosses(Predicate<JsonPrimitive> mustStay) {
    this.mustStay = mustStay;
  }

  /** Each finding starts with a path, such as {@code .steps[].status}. */
  public List<String> between(JsonElement before, JsonElement after) {
    return at("", before, after).stream().distinct().toList();
  }

  private List<String> at(String path, JsonElement before, JsonElement after) {
    String was = type(before);
    String is = type(after);
    if (!was.equals(is) && !(was.equals("a fraction") && is.equals("a whole number"))) {
      return List.of(path + " was " + was + " and is " + is);
    }
    List<String> losses = new ArrayList<>();
    if (before.isJsonObject()) {
      for (String name : before.getAsJsonObject().keySet()) {
        JsonElement member = after.getAsJsonObject().get(name);
        losses.addAll(
            member == null
                ? List.of(path + "." + name + " is lost")
                : at(path + "." + name, before.getAsJsonObject().get(name), member));
      }
    } else if (before.isJsonArray()) {
      for (int index = 0; index < before.getAsJsonArray().size(); index++) {
        losses.addAll(element(path + "[]", before.getAsJsonArray(), index, after.getAsJsonArray()));
      }
    } else if (before.isJsonPrimitive()
        && mustStay.test(before.getAsJsonPrimitive())
        && !before.equals(after)) {
      losses.add(path + " was " + before + " and is " + after);
    }
    return losses;
  }

  /** In a list of another length there is no telling which is which, so the best match counts. */
  private List<String> element(String path, JsonArray before, int index, JsonArray after) {
    if (before.size() == after.size()) {
      return at(path, before.get(index), after.get(index));
    }
    return after.asList().stream()
        .map(candidate -> at(path, before.get(index), candidate))
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of(path + " is now empty"));
  }

  private static String type(JsonElement value) {
    if (!value.isJsonPrimitive()) {
      return value.isJsonNull() ? "null" : value.isJsonArray() ? "an array" : "an object";
    }
    JsonPrimitive primitive = value.getAsJsonPrimitive();
    if (primitive.isNumber()) {
      return primitive.getAsString().matches("-?\\d+") ? "a whole number" : "a fraction";
    }
    return primitive.isBoolean() ? "a boolean" : "a string";
  }
}
