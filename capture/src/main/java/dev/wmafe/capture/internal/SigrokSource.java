package dev.wmafe.capture.internal;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.imaging.shared.ChannelMap;
import dev.wmafe.imaging.shared.LineDecoder;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSourceProvider;
import dev.wmafe.shared.text.Names;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** {@code sigrok:DRIVER}: a logic analyser on the pixel bus, through sigrok-cli. */
public final class SigrokSource implements PixelSource {
  private static final List<String> OWN_OPTIONS =
      List.of("conn", "channels", "unitsize", "latency", "skip");
  private static final Pattern RATE =
      Pattern.compile("(?i)(\\d{1,12}(?:\\.\\d+)?) ?([kmg]?)(?:hz)?");

  /** For {@link java.util.ServiceLoader}. */
  public static final class Provider implements PixelSourceProvider {
    @Override
    public String scheme() {
      return "sigrok";
    }

    @Override
    public PixelSource open(Port name, Supplier<Transport> transport) {
      return new SigrokSource(name);
    }
  }

  private final Port name;
  private final SigrokCli cli;
  private final Map<String, String> renamed;
  private final OptionalInt latency;
  private final OptionalInt skip;
  private final OptionalInt unitSize;
  private final SigrokCli.Analyser analyser;
  private final Pump pump = new Pump("sigrok-cli", "Check the probes, and that MCLK and VSMP run.");

  private SigrokSource(Port name) {
    this.name = name;
    if (name.name().isEmpty()) {
      throw AfeException.invalid("sigrok: needs a driver, as in sigrok:fx2lafw?samplerate=12M.");
    }
    renamed = name.option("channels").map(ChannelMap::parse).orElse(Map.of());
    latency = SourceOptions.latency(name);
    skip = SourceOptions.count(name, "skip");
    unitSize = SourceOptions.count(name, "unitsize");
    if (unitSize.orElse(1) < 1 || unitSize.orElse(1) > 8) {
      throw AfeException.invalid("unitsize is the bytes in a sample. Give 1 to 8.");
    }
    cli =
        new SigrokCli(
            name.name(),
            name.option("conn"),
            new TreeMap<>(name.options())
                .entrySet().stream()
                    .filter(option -> !OWN_OPTIONS.contains(option.getKey()))
                    .map(option -> option.getKey() + "=" + option.getValue())
                    .toList());
    analyser = cli.describe();
  }

  @Override
  public void read(LineRequest request, LineListener listener) {
    List<Integer> bits = bits(BusLayout.of(request.state()));
    int highest = bits.stream().reduce(0, Math::max);
    // An FX2 sends one byte unless a channel above D7 is on. The others always send all they have.
    int sent = name.name().startsWith("fx2lafw") ? highest + 1 : analyser.channels().size();
    int unit = unitSize.orElse(analyser.bytesPerSample().orElse((sent + 7) / 8));
    if (highest >= 8 * unit) {
      throw AfeException.invalid(
          "The channels do not fit in unitsize=" + unit + ". Give a larger one.");
    }
    LineDecoder.Levels levels =
        new LineDecoder(request, skip.orElse(0), listener).logic("The analyser", latency, rate());
    pump.run(
        cli.samples(bits.stream().map(analyser.channels()::get).toList()),
        new LogicSamples(bits, unit, levels),
        request,
        listener);
  }

  /** For MCLK, VSMP and each output in use, its bit in a sample. */
  private List<Integer> bits(BusLayout bus) {
    List<String> signals = new ArrayList<>(List.of("MCLK", "VSMP"));
    IntStream.range(0, bus.pinCount()).forEach(pin -> signals.add("OP" + (bus.firstPin() + pin)));
    List<String> names =
        analyser.channels().stream().map(each -> each.toUpperCase(Locale.ROOT)).toList();
    boolean labelled = names.contains("MCLK");
    List<Integer> bits = new ArrayList<>();
    for (String signal : signals) {
      String wanted = renamed.getOrDefault(signal, signal).toUpperCase(Locale.ROOT);
      int bit = labelled || renamed.containsKey(signal) ? names.indexOf(wanted) : bits.size();
      if (bit < 0 || bit >= names.size() || bits.contains(bit)) {
        throw AfeException.invalid(
            "The analyser has no channel of its own for "
                + signal
                + ", and "
                + signals.size()
                + " are needed. It has "
                + Names.printable(String.join(" ", analyser.channels()))
                + ". Map them, as in channels=MCLK=D0,VSMP=D1,OP0..7=D2..9.");
      }
      bits.add(bit);
    }
    return bits;
  }

  private double rate() {
    Matcher rate = RATE.matcher(name.option("samplerate").orElse(""));
    return rate.matches()
        ? Double.parseDouble(rate.group(1))
            * Math.pow(
                1000, List.of("", "k", "m", "g").indexOf(rate.group(2).toLowerCase(Locale.ROOT)))
        : analyser.samplesPerSecond();
  }

  @Override
  public boolean isLive() {
    return !cli.session;
  }

  @Override
  public boolean marksLines() {
    return skip.isPresent();
  }
}
