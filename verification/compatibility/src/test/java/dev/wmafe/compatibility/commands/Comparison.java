package dev.wmafe.compatibility.commands;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.Finished;
import dev.wmafe.compatibility.JsonLosses;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One invocation, as a release answered it and as today's command does. */
record Comparison(Session.Row row, Finished before, Finished after) {
  static List<Comparison> all(
      List<Session> sessions, Afe released, Afe today, Path files, Path scratch) {
    return sessions.parallelStream()
        .map(
            session -> {
              List<Finished> before = session.run(released, files, scratch);
              List<Finished> after = session.run(today, files, scratch);
              return IntStream.range(0, before.size())
                  .mapToObj(i -> new Comparison(session.rows().get(i), before.get(i), after.get(i)))
                  .toList();
            })
        .flatMap(List::stream)
        .toList();
  }

  /** The objects that the release printed, one a line. */
  List<JsonObject> releasedJson() {
    return json(before);
  }

  List<String> breaks() {
    List<String> breaks = new ArrayList<>();
    int wanted = Integer.parseInt(row.corrections().getOrDefault("status", "" + row.status()));
    if (before.status() != row.status() && before.status() != wanted) {
      breaks.add("the table is wrong: the release exits " + before.status() + said(before));
    } else if (after.status() != wanted) {
      breaks.add("exits " + after.status() + ", not " + wanted + said(after));
    } else if (before.status() == after.status()) {
      breaks.addAll(jsonBreaks());
    }
    return breaks.stream().map(each -> row.line() + " => " + each).toList();
  }

  private List<String> jsonBreaks() {
    if (json(before).isEmpty()) {
      return List.of();
    }
    List<JsonObject> was = withCorrectedLines(json(before));
    List<JsonObject> is = json(after);
    if (was.size() != is.size()) {
      return List.of("its lines of JSON were " + was.size() + " and are " + is.size());
    }
    List<String> breaks = new ArrayList<>();
    for (int line = 0; line < was.size(); line++) {
      correct(was.get(line));
      breaks.addAll(JsonLosses.WORDS.between(was.get(line), is.get(line)));
    }
    return breaks;
  }

  /** The lines that the release should have printed, from a list such as {@code new,1-4,6}. */
  private List<JsonObject> withCorrectedLines(List<JsonObject> printed) {
    List<JsonObject> lines = new ArrayList<>();
    for (String item :
        row.corrections().getOrDefault("lines", "1-" + printed.size()).split(",", -1)) {
      if (item.equals("new")) {
        lines.add(new JsonObject());
      } else {
        String[] ends = item.split("-", 2);
        lines.addAll(
            printed.subList(
                Integer.parseInt(ends[0]) - 1, Integer.parseInt(ends[ends.length - 1])));
      }
    }
    return lines;
  }

  /** Puts the right value in place of the release's wrong one, so that today's must have it. */
  private void correct(JsonObject json) {
    for (Map.Entry<String, String> correction : row.corrections().entrySet()) {
      if (correction.getKey().startsWith(".")) {
        put(json, correction.getKey(), parse(correction.getValue()));
      }
    }
  }

  /** A path is such as {@code .steps.2.result.verified}. */
  private static void put(JsonElement json, String path, JsonElement value) {
    String[] names = path.substring(1).split("\\.", -1);
    JsonElement parent = json;
    for (int depth = 0; depth < names.length - 1; depth++) {
      parent =
          parent.isJsonArray()
              ? parent.getAsJsonArray().get(Integer.parseInt(names[depth]))
              : parent.getAsJsonObject().get(names[depth]);
    }
    parent.getAsJsonObject().add(names[names.length - 1], value);
  }

  /** Nothing unless every line is an object, since one stray line would stop a script's parser. */
  private static List<JsonObject> json(Finished finished) {
    try {
      List<JsonElement> lines = finished.out().lines().map(Comparison::parse).toList();
      return lines.stream().allMatch(line -> line != null && line.isJsonObject())
          ? lines.stream().map(JsonElement::getAsJsonObject).toList()
          : List.of();
    } catch (JsonParseException notJson) {
      return List.of();
    }
  }

  private static JsonElement parse(String text) {
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(text, JsonElement.class);
  }

  private static String said(Finished finished) {
    return finished.err().lines().findFirst().map(line -> " (" + line + ")").orElse("");
  }
}
