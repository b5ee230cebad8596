package dev.wmafe.imaging.shared;

import dev.wmafe.AfeException;
import dev.wmafe.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an analyser's names for our signals, as in {@code MCLK=D0,VSMP=D1,OP0..7=D2..9}. */
public final class ChannelMap {
  private static final Pattern RUN = Pattern.compile("(.*?)(\\d{1,3})\\.\\.\\1?(\\d{1,3})");
  private static final Pattern SIGNAL = Pattern.compile("MCLK|VSMP|OP[0-7]|SCK|SDI|SEN");

  private ChannelMap() {}

  public static Map<String, String> parse(String text) {
    Map<String, String> names = new HashMap<>();
    for (String pair : text.split(",", -1)) {
      String[] sides = pair.split("=", 2);
      List<String> signals = run(sides[0].strip().toUpperCase(Locale.ROOT));
      List<String> inFile = sides.length == 2 ? run(sides[1].strip()) : List.of();
      if (signals.size() != inFile.size()
          || !signals.stream().allMatch(SIGNAL.asMatchPredicate())) {
        throw AfeException.invalid(
            Names.quote(pair)
                + " is not SIGNAL=NAME. The signals are MCLK, VSMP, OP0 to OP7, SCK, SDI and SEN.");
      }
      for (int i = 0; i < signals.size(); i++) {
        if (names.put(signals.get(i), inFile.get(i)) != null) {
          throw AfeException.invalid(signals.get(i) + " is given twice. Keep one.");
        }
      }
    }
    return names;
  }

  private static List<String> run(String text) {
    Matcher run = RUN.matcher(text);
    if (!run.matches()) {
      return List.of(text);
    }
    int first = Integer.parseInt(run.group(2));
    int last = Integer.parseInt(run.group(3));
    return IntStream.rangeClosed(0, Math.abs(last - first))
        .mapToObj(i -> run.group(1) + (first + (last < first ? -i : i)))
        .toList();
  }
}
