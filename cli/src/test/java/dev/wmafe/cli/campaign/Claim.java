package dev.wmafe.cli.campaign;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a user would take from a command's output, or from the page.
 *
 * @param changed it says that a change was made
 * @param fromChip it says that its values were read from the chip or verified there
 * @param fields the value shown for each field, as text or as a code
 * @param levels black and white of each colour, if it says "calibrated"
 * @param asTheyWere it says that no register has changed
 */
record Claim(
    boolean changed,
    boolean verified,
    boolean fromChip,
    Map<String, Object> fields,
    Map<Integer, Integer> registers,
    List<double[]> levels,
    boolean asTheyWere) {
  private static final Pattern FIELD = Pattern.compile("(?m)^(\\w+) += (.*)$");
  private static final Pattern REGISTER = Pattern.compile("(?m)^0x(..) .*? 0x(..)[* ] ");
  private static final Pattern LEVELS =
      Pattern.compile("\\b(?:red|green|blue) +(\\d+) +(?:to )?(\\d+)");
  private static final Pattern AS_THEY_WERE =
      Pattern.compile("as they were|Every register is as it was|have been put back");

  static Claim of(String out, String err) {
    boolean asTheyWere = AS_THEY_WERE.matcher(out + err).find();
    return out.startsWith("{")
        ? ofJson(JsonParser.parseString(out).getAsJsonObject(), asTheyWere)
        : ofText(out, asTheyWere);
  }

  private static Claim ofText(String out, boolean asTheyWere) {
    boolean calibrated = out.contains("Calibrated the");
    Map<String, Object> fields = new HashMap<>();
    FIELD.matcher(out).results().forEach(line -> fields.put(line.group(1), line.group(2)));
    Map<Integer, Integer> registers = new HashMap<>();
    REGISTER
        .matcher(out)
        .results()
        .forEach(
            row ->
                registers.put(
                    Integer.parseInt(row.group(1), 16), Integer.parseInt(row.group(2), 16)));
    boolean changed = calibrated || out.contains("Wrote ") || out.contains("Reset the");
    return new Claim(
        changed,
        out.contains("; verified"),
        !changed && !out.contains("shadow"),
        fields,
        registers,
        calibrated ? levels(out) : List.of(),
        asTheyWere);
  }

  private static Claim ofJson(JsonObject json, boolean asTheyWere) {
    Map<String, Object> fields = new HashMap<>();
    members(json, "fields")
        .forEach((name, field) -> fields.put(name, field.getAsJsonObject().get("code").getAsInt()));
    Map<Integer, Integer> registers = new HashMap<>();
    members(json, "registers")
        .forEach((address, value) -> registers.put(Integer.decode(address), value.getAsInt()));
    List<double[]> levels =
        members(json, "colours").values().stream()
            .map(JsonElement::getAsJsonObject)
            .map(
                each ->
                    new double[] {each.get("black").getAsDouble(), each.get("white").getAsDouble()})
            .toList();
    return new Claim(
        json.has("verified") || json.has("captures"),
        json.has("verified") && json.get("verified").getAsBoolean(),
        json.has("source") && json.get("source").getAsString().equals("chip"),
        fields,
        registers,
        levels,
        asTheyWere);
  }

  /** {@code outcome} is the page's word on a calibration that has just ended, or empty. */
  static Claim ofView(JsonObject view, boolean changed, String outcome) {
    boolean ready = view.get("status").getAsString().equals("ready");
    Map<Integer, Integer> registers = new HashMap<>();
    if (ready) {
      members(view, "registers")
          .forEach((address, value) -> registers.put(Integer.decode(address), value.getAsInt()));
    }
    return new Claim(
        changed,
        changed && ready && outcome.isEmpty() && view.get("read_back").getAsBoolean(),
        false,
        Map.of(),
        registers,
        outcome.startsWith("Calibrated") ? levels(outcome) : List.of(),
        AS_THEY_WERE.matcher(outcome).find());
  }

  private static List<double[]> levels(String text) {
    return LEVELS
        .matcher(text)
        .results()
        .map(
            row ->
                new double[] {Double.parseDouble(row.group(1)), Double.parseDouble(row.group(2))})
        .toList();
  }

  private static Map<String, JsonElement> members(JsonObject json, String name) {
    return json.has(name) ? json.getAsJsonObject(name).asMap() : Map.of();
  }
}
